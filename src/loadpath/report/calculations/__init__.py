"""`calculations.pdf`. Python makes the text and the drawings, and `document.typ` only sets them."""
