package geo

// Matrix holds a duration or a distance for each pair of indices, as
// m[from][to]. Positive infinity means that there is no way through.
type Matrix [][]float64
