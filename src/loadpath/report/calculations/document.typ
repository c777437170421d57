// Sets the blocks of blocks.py. All text arrives as data, and none of it is evaluated.
#let data = json(bytes(sys.inputs.data))
#let (grey, bad) = (rgb("#59636e"), rgb("#b34700"))
#let hairline = 0.4pt + rgb("#c3c9d0")

#let styles = (
  "": it => it,
  "break": _ => h(0.01pt),
  strong: strong,
  symbol: emph,
  sub: sub.with(typographic: false),
  super: super.with(typographic: false),
  muted: text.with(fill: grey),
  bad: text.with(fill: bad, weight: "bold"),
  code: text.with(font: "DejaVu Sans Mono", size: 0.78em, fill: grey),
  page: mark => context link(label(mark), str(locate(label(mark)).page())),
)
#let set-text(spans) = for (style, it) in spans { styles.at(style)(it) }

#let set-table(b) = {
  set text(size: b.size * 1pt)
  let width(c) = if c in "lr" { auto } else if c == "n" { 46pt } else { int(c) * 1fr }
  let last = if b.sum { b.rows.len() } else { 0 }
  show table.cell.where(y: 0): strong
  show table.cell.where(y: last): set text(weight: "bold")
  table(
    columns: b.columns.map(width),
    align: b.columns.map(c => if c in "rn" { right } else { left }),
    inset: (x: 3pt, y: 3pt),
    stroke: (_, y) => (bottom: if y == 0 { 0.6pt } else { hairline }),
    table.header(..b.headings.map(set-text)),
    ..b.rows.map(row => row.map(cell => [#set-text(cell)])).flatten(),
  )
}

#let set-blocks(blocks) = for b in blocks {
  if b.kind == "heading" {
    let it = heading(level: b.level, set-text(b.text))
    if b.anchor == "" { it } else [#it#label(b.anchor)]
  } else if b.kind == "paragraph" {
    par(set-text(b.text))
  } else if b.kind == "remark" {
    par(text(size: 8.5pt, fill: grey, set-text(b.text)))
  } else if b.kind == "list" {
    text(size: 9pt, list(..b.items.map(set-text)))
  } else if b.kind == "table" {
    set-table(b)
  } else if b.kind == "drawing" {
    block(spacing: 3pt, image(bytes(b.svg), format: "svg", width: b.width * 1pt))
  } else if b.kind == "values" {
    par(text(size: 9pt, b.items.map(it => box(set-text(it))).join(h(1.2em, weak: true))))
  } else if b.kind == "together" {
    block(breakable: false, set-blocks(b.blocks))
  } else if b.kind == "verdict" {
    let edge = 2pt + if b.bad { bad } else { rgb("#2b7bb5") }
    block(width: 100%, inset: 7pt, fill: rgb("#f4f6f8"), stroke: (left: edge), set-blocks(b.blocks))
  } else if b.kind == "check" {
    block(breakable: b.blocks.len() > 6, width: 100%, inset: (top: 5pt), above: 8pt, stroke: (top: hairline), {
      block(sticky: true, grid(columns: (1fr, auto), gutter: 1em, set-text(b.title), set-text(b.outcome)))
      set-blocks(b.blocks)
    })
  } else {
    panic("unknown block " + b.kind)
  }
}

#let running(it) = text(size: 8.5pt, fill: grey, it)
#set document(title: data.title)
#set text(font: "Libertinus Serif", size: 10pt, lang: "en", number-width: "tabular", ligatures: false, overhang: false)
#set par(spacing: 0.75em, leading: 0.55em)
#set page(
  paper: "a4",
  margin: (left: 62pt, right: 42pt, top: 58pt, bottom: 52pt),
  footer: running[#set-text(data.footer) #h(1fr) Page #context counter(page).display("1 of 1", both: true)],
)
#show heading: set block(above: 1.2em, below: 0.7em)
#show heading.where(level: 3): set text(size: 12pt)
#show outline.entry.where(level: 1): set text(weight: "bold")

#page(header: running[Title and signatures], {
  v(90pt)
  text(size: 14pt, fill: grey)[Structural calculations]
  block(above: 14pt, below: 30pt, text(size: 26pt, weight: "bold", set-text(data.name)))
  set table(inset: (x: 0pt, y: 7pt), stroke: (x: none, y: hairline))
  table(columns: (110pt, 1fr), ..data.facts.map(((title, fact)) => (strong(title), [#set-text(fact)])).flatten())
  running(data.at("note", default: ""))
  v(1fr)
  running[A program made these calculations from the models, on the basis that follows. They stand once an engineer has
    checked that basis, the assumptions and the open findings, and has signed here.]
  table(
    columns: (60pt, 1fr, 1fr, 80pt), rows: (auto, 44pt), inset: 6pt, stroke: (x: 0.5pt, y: 0.5pt),
    [], [Name], [Signature], [Date],
    ..data.signers.map(((role, name)) => (strong(role), [#set-text(name)], [], [])).flatten(),
  )
})
#page(header: running[Contents], outline(title: "Contents", depth: 2))
#for part in data.parts {
  page(paper: part.paper, flipped: part.wide, header: running(set-text(part.header)), set-blocks(part.blocks))
}
