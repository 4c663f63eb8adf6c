package decode

import (
	"fmt"

	"intertie/model"
	"intertie/scenarios/internal/tree"
)

// horizon returns no periods if they cannot be worked out, and says why.
func (d *decoder) horizon(n *tree.Node) []model.Period {
	starts, end, lengths := wholeNumbers(n.Get("starts")), n.Get("end"), n.Get("lengths")
	years := wholeNumbers(lengths)
	switch {
	case n.HasKeys() && (n.Get("starts") == nil || end == nil && lengths == nil):
		d.fail(n.Position, n.String(), "periods needs both starts and end", "write periods: {starts: [2030, 2040], end: 2049}")
	case end != nil && lengths != nil:
		d.fail(lengths.Position, lengths.String(), "periods has both end and lengths", "keep one")
		return nil
	case starts != nil && years != nil && len(years) != len(starts):
		d.fail(lengths.Position, lengths.String(), fmt.Sprintf("there are %d lengths for %d periods", len(years), len(starts)), "give one for each start")
		return nil
	case starts != nil && end.Is(tree.Number):
		for i, next := range append(starts[1:], int(end.Number)+1) {
			years = append(years, next-starts[i])
		}
	}
	var periods []model.Period
	for i := range min(len(starts), len(years)) {
		periods = append(periods, model.Period{Start: starts[i], Years: years[i]})
	}
	return periods
}

// wholeNumbers returns nil if the list is absent or has a mistake.
func wholeNumbers(list *tree.Node) (numbers []int) {
	for _, item := range list.All {
		if item.Kind != tree.Number {
			return nil
		}
		numbers = append(numbers, int(item.Number))
	}
	return numbers
}

// season reads the slices of a season that has one kind of day.
func (d *decoder) season(n *tree.Node, season *model.Season) {
	switch own := n.Get("slices"); {
	case own != nil && season.DayTypes != nil:
		d.fail(own.Position, own.String(), fmt.Sprintf("season %q has both slices and day_types", season.Name), "keep one")
	case own != nil:
		season.DayTypes = []model.DayType{{Slices: texts(own)}}
	}
}
