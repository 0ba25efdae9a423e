NAME remblai
OBJSENSE
    MAX
ROWS
 N cost
 L m0_0
COLUMNS
 first 'MARKER' 'INTORG'
 x0 cost 2.0
 x0 m0_0 1
 x2 cost 1.0
 x2 m0_0 1
 last 'MARKER' 'INTEND'
RHS
 rhs m0_0 5.5
BOUNDS
 UP bound x0 3.0
 PL bound x2
ENDATA
