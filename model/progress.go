package model

// Step is the state of a solve after one iteration.
type Step struct {
	Phase     string  `json:"phase"`
	Iteration int     `json:"iteration"`
	Seconds   float64 `json:"seconds"`
	// Cost is that of the best feasible plan so far and Bound the best proved lower
	// bound. Each is nil until there is one.
	Cost  *float64 `json:"cost"`
	Bound *float64 `json:"bound"`
}

// Phase says how much one stage of a solve did.
type Phase struct {
	Name       string  `json:"name"`
	Iterations int     `json:"iterations"`
	Pivots     int     `json:"pivots"`
	Seconds    float64 `json:"seconds"`
	// Gap is the relative gap of the phase's best plan, nil if there was none. Where the exact
	// finish followed, it is measured against the optimum; otherwise against the phase's own bound.
	Gap *float64 `json:"gap"`
}
