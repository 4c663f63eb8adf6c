package model

// Step is the state of a solve after one iteration.
type Step struct {
	Phase string `json:"phase"`
	// Iteration counts the iterations of the interior-point method in its phase, the nodes
	// in branch and bound, and otherwise the bundle iterations so far.
	Iteration int     `json:"iteration"`
	Seconds   float64 `json:"seconds"`
	// Cost is that of the best feasible plan so far and Bound the best proved lower
	// bound. Each is nil until there is one.
	Cost  *float64 `json:"cost"`
	Bound *float64 `json:"bound"`
	// Primal and Dual are the objectives of an interior-point iterate, and nil in other phases.
	// They close in on the optimum, but the iterate need not be feasible: they are estimates.
	Primal *float64 `json:"primal,omitempty"`
	Dual   *float64 `json:"dual,omitempty"`
}

// Phase says how much one stage of a solve did.
type Phase struct {
	Name       string  `json:"name"`
	Iterations int     `json:"iterations"`
	Pivots     int     `json:"pivots"`
	Seconds    float64 `json:"seconds"`
	// Gap is the relative gap that was proved when the phase ended, nil without both a plan and a bound.
	Gap *float64 `json:"gap"`
	// GapAfterwards is how far the phase's best plan lay from the optimum that a later phase found.
	GapAfterwards *float64 `json:"gap_afterwards,omitempty"`
}
