package dispatch

// UnmarshalJSON replaces p with what [Parse] reads.
func (p *Problem) UnmarshalJSON(data []byte) error { return decode(data, p, (*decoder).problem) }

// UnmarshalJSON replaces p with what [ParsePlan] reads.
func (p *Plan) UnmarshalJSON(data []byte) error { return decode(data, p, (*decoder).plan) }

// UnmarshalJSON reads a vehicle as strictly as [Parse] does.
func (v *Vehicle) UnmarshalJSON(data []byte) error { return decode(data, v, vehicleObject.read) }

// UnmarshalJSON reads a ride as strictly as [Parse] does.
func (r *Ride) UnmarshalJSON(data []byte) error { return decode(data, r, rideObject.read) }

// UnmarshalJSON reads a stop as strictly as [Parse] does.
func (s *Stop) UnmarshalJSON(data []byte) error { return decode(data, s, stopObject.read) }

// UnmarshalJSON reads a number or a list of numbers.
func (l *Load) UnmarshalJSON(data []byte) error { return decode(data, l, (*decoder).load) }

// UnmarshalJSON reads [from, to].
func (w *Window) UnmarshalJSON(data []byte) error { return decode(data, w, (*decoder).window) }

// UnmarshalJSON reads an RFC 3339 date or a number of seconds.
func (t *Time) UnmarshalJSON(data []byte) error { return decode(data, t, (*decoder).time) }
