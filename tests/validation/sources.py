"""The published examples: a title and the source of each."""

SOURCES = {
    "A": (
        "Two-storey timber house",
        "I. Loka, Design of a two apartment house, HAMK 2022.",
    ),
    "B": (
        "Post-and-beam office",
        "N. Nebgen, STEP lecture E16. It predates EN 1995, so its resistances are recomputed.",
    ),
    "C": (
        "House with trusses and plain concrete walls",
        "A Finnish bachelor's thesis.",
    ),
    "D": (
        "Ties in hollow-core floors",
        "E. Vasin, Hollow core slab seam reinforcement, Saimaa UAS 2019.",
    ),
    "E": (
        "CLT floor, roof and wall",
        "A. Pavlyukovskiy, Using of Cross Laminated Timber in Russia, Saimaa UAS 2012.",
    ),
    "AP": ("Timber house: U-values", "Appendix 11 of example A, recomputed with conductivities that it does not give."),
    "CP": (
        "Trussed house: moisture and heat loss",
        "Example C, and the same house recomputed by Finnish decree 1010/2017.",
    ),
    "ES": ("CLT house by the Russian code", "Example E, recomputed for a metre of width and the resistances of SP 64."),
    "P01": ("Bridged walls", "Scottish Government, Worked examples of U-value calculations, 6.B.2 and 6.B.3."),
    "P02": ("Ground floors on clay", "The English building regulations' guidance, Appendix C, table C1."),
    "P03": ("Condensation in a brick wall", "A test of the program github.com/pachi/condensaciones."),
    "T01": (
        "Timber joist: bending, shear, deflection",
        "Swedish Wood, Design of timber structures vol. 3 (2022), examples 3.1 and 7.1, read through a public "
        "transcription.",
    ),
    "T02": (
        "Glulam beam: bearing, shear, lateral buckling, deflection",
        "holzbau handbuch R2 T1 F2, Bemessung von BS-Holz-Bauteilen, Beispiel 1, read through a public transcription.",
    ),
    "T03": (
        "Timber beam with notch",
        "Porteous and Kermani, Structural Timber Design to Eurocode 5 (2007, book), example 4.8.2, read through a "
        "public transcription.",
    ),
    "T05": (
        "Timber floor vibration",
        "Porteous and Kermani, Structural Timber Design to Eurocode 5 (2007, book), example 4.8.4, read through a "
        "public transcription.",
    ),
    "T06": (
        "Timber column",
        "Porteous and Kermani, Structural Timber Design to Eurocode 5 (2007, book), example 5.7.1, read through a "
        "public transcription.",
    ),
    "T08": (
        "LVL column with bending and lateral buckling",
        "Porteous and Kermani, Structural Timber Design to Eurocode 5 (2007, book), example 5.7.4, read through a "
        "public transcription.",
    ),
    "T10": (
        "Nailed timber-to-timber joint, all six modes",
        "Porteous and Kermani, Structural Timber Design to Eurocode 5 (2007, book), example 10.13.1, read through "
        "a public transcription.",
    ),
    "T11": (
        "Screw through a thick steel plate",
        "Swedish Wood, Design of timber structures vol. 3 (2022), example 4.1, read through a public transcription.",
    ),
    "T13": (
        "Steel dowel, timber to timber",
        "Schneider Bautabellen, dowel table for C24 (book), read through a public transcription.",
    ),
    "S01": (
        "Steel beam: lateral torsional buckling, load on top flange",
        "Steel Buildings in Europe MSB04, example A.1, read through a public transcription.",
    ),
    "S02": (
        "Steel beam: class, bending, shear",
        "JRC workshop 2014, Simoes, Design of members, example 2, read through a public transcription.",
    ),
    "S03": (
        "Steel column",
        "JRC workshop 2014, Simoes, Design of members, example 1, read through a public transcription.",
    ),
    "S05": (
        "Steel beam-column, Annex B",
        "SOFiSTiK verification DCE-EN29 (Schneider example 8-41), read through a public transcription.",
    ),
    "C01": (
        "Concrete slab: bending",
        "JRC Handbook 2, Reliability backgrounds, Annex B, read through a public transcription.",
    ),
    "C03": (
        "Concrete beam: links and strut",
        "The Concrete Centre, Worked Examples to Eurocode 2, section 4.1.6, read through a public transcription.",
    ),
    "C04": (
        "Punching, inner column",
        "The Concrete Centre, Worked Examples to Eurocode 2, section 3.4.10, read through a public transcription.",
    ),
    "M01": (
        "Masonry wall, vertical load",
        "Output sheets 1, 2 and 5 of an unnamed commercial Dutch program, read through a public transcription.",
    ),
    "G01": (
        "Pad footing, drained, design approach 1",
        "Bond and Harris, Decoding Eurocode 7 (book), example 10.1, read through a public transcription.",
    ),
    "G02": (
        "Pad footing, undrained, eccentric and inclined load",
        "HTW Dresden, exercise 17a, read through a public transcription.",
    ),
    "L01": (
        "Snow: duopitch roof and drift at a taller building",
        "Steel Buildings in Europe SSB03, Appendix A (also /46, /48, /50).",
    ),
    "K": (
        "Steel webs, slender plates and bare steel in fire",
        "The library metku 0.1.35 (github.com/kuisidu/metku), run with these inputs.",
    ),
    "L03": (
        "Wind: free-standing wall with return period",
        "eurocodeapplied.com, read through a public transcription.",
    ),
}
