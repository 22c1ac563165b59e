package metric

// Sketch returns rough coordinates of a place, between -1 and 1, for a policy to look
// at. A table has no coordinates, so the costs from two far-apart places stand in.
func (m *Metric) Sketch(place int32) (x, y float32) {
	switch {
	case place == m.Anywhere():
		return 0, 0
	case m.Tabular():
		far := func(from int32) float32 { return min(float32(m.Cost(from, place))/m.reach, 2) - 1 }
		return far(0), far(m.landmark)
	}
	return m.X[place] / m.reach, m.Y[place] / m.reach
}

// survey finds the scale of a sketch.
func (m *Metric) survey() {
	m.reach = 1
	for place := range m.Anywhere() {
		if !m.Tabular() {
			m.reach = max(m.reach, m.X[place], -m.X[place], m.Y[place], -m.Y[place])
		} else if half := float32(m.Cost(0, place)) / 2; half > m.reach {
			m.reach, m.landmark = half, place
		}
	}
}
