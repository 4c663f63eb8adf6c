package solve

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"intertie/internal/words"
)

// need is a setting and the values of it that another setting needs.
type need struct {
	name   string
	values []string
}

// isChosen reports whether the value departs from the default.
func (s setting) isChosen(o *Options) bool {
	value := s.text(o)
	return value != "" && value != s.Default
}

// conflict reports two options that make no sense together.
func (o Options) conflict() error {
	for _, s := range settings {
		if !s.isChosen(&o) {
			continue
		}
		for _, need := range s.needs {
			other := settings[settingIndex(need.name)]
			if has := cmp.Or(other.text(&o), other.Default); !slices.Contains(need.values, has) {
				return fmt.Errorf("%s %s makes no sense with %s %s: it needs %s %s",
					s.Name, s.text(&o), other.Name, has, other.Name, words.Either(need.values))
			}
		}
	}
	largest := cmp.Or(o.MaxRadius, math.Inf(1))
	if o.MinRadius > largest {
		return fmt.Errorf("min-radius %v is above max-radius %v", o.MinRadius, o.MaxRadius)
	}
	if o.Radius != 0 && (o.Radius < o.MinRadius || o.Radius > largest) {
		return fmt.Errorf("radius %v is not between min-radius and max-radius", o.Radius)
	}
	return nil
}
