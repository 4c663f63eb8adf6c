package ledger

// Trajectory is a storage's level through the first year of a period, where time runs step by step.
type Trajectory struct {
	*Subject
	Period int
	// The level at the end of step s, in run number d of Calendar.Order, is
	// x[Levels[s]] + Kept[s] × x[Bases[d]]. Bases is nil if Levels alone give it.
	Levels, Bases []int
	Kept          []float64
}

// Level returns the level at the end of a step, in run number d of the year, at the point x.
func (t *Trajectory) Level(x []float64, d, step int) float64 {
	if t.Bases == nil {
		return x[t.Levels[step]]
	}
	return x[t.Levels[step]] + t.Kept[step]*x[t.Bases[d]]
}
