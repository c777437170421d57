"""Heat and moisture, beside the structural stages. Units are W, m, K, Pa and kg, and temperatures are in C."""
