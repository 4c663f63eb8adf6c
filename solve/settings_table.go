package solve

import "errors"

var settings = []setting{
	{Setting: Setting{Name: "method", Default: "bundle", Choices: []string{"bundle", "benders", "direct"},
		Help: "decompose with or without a stabiliser, or solve the LP whole"},
		field: func(o *Options) any { return &o.Method }},
	{Setting: Setting{Name: "engine", Default: "builtin", Choices: []string{"builtin", "clp"},
		Help: "the LP engine"},
		field: func(o *Options) any { return &o.Engine }},
	{Setting: Setting{Name: "clp-library", Help: "the path of Clp's shared library, if it is not in a usual place"},
		field: func(o *Options) any { return &o.ClpLibrary }},
	{Setting: Setting{Name: "gap", Default: "1e-6", Help: "the relative gap to prove"},
		field: func(o *Options) any { return &o.Gap }, below: 1},
	{Setting: Setting{Name: "no-finish", Default: "false", IsSwitch: true,
		Help: "bundle steps only: leave out the exact finish"},
		field: func(o *Options) any { return &o.NoFinish }},
	{Setting: Setting{Name: "time-limit", Help: "stop each solve after this time, such as 90s or 10m, with its best plan"},
		field: func(o *Options) any { return &o.TimeLimit }},
	{Setting: Setting{Name: "max-iterations", Help: "stop after this many bundle iterations, with the best plan"},
		field: func(o *Options) any { return &o.MaxIterations }},
	{Setting: Setting{Name: "threads", Help: "how many regions to solve at once (default: one for each core)"},
		field: func(o *Options) any { return &o.Threads }},
}

// conflict reports two options that make no sense together.
func (o Options) conflict() error {
	if o.Method == "direct" && o.NoFinish {
		return errors.New("no-finish makes no sense with method direct, which takes no bundle steps")
	}
	return nil
}
