package model

// Appearance is how reports show a technology, a storage or a commodity. Each part is optional.
type Appearance struct {
	// Label stands for the name. Plots stack the members of a Group as one.
	Label string `json:"label,omitempty"`
	Group string `json:"group,omitempty"`
	// Colour is #RRGGBB, #RGB or a name from CSS. In an Outline it is always #RRGGBB.
	Colour string `json:"colour,omitempty"`
}

// Labels give appearances by name or pattern. Technologies covers storages too.
type Labels struct {
	Technologies, Commodities []LabelRule
}

// LabelRule gives an Appearance to the names that match Pattern, in which * stands for any
// text and ? for any one character.
type LabelRule struct {
	Pattern string
	Appearance
}
