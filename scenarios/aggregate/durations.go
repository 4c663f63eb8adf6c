package aggregate

import (
	"cmp"
	"slices"

	"intertie/internal/lists"
)

// point is a series in one step, with the share of the year that it stands for.
type point struct {
	// In a typical day, value is the medoid's, and mean that of all the days that it stands for.
	value, mean, share float64
	// exact marks a day that stands for itself.
	exact bool
}

// points returns the steps of the typical days, and the real steps of those that stand for several.
func (y *year) points(clusters []cluster, values []float64, period int) (typical, actual []point) {
	for _, c := range clusters {
		for step, s := range y.steps(c.medoid) {
			at := point{value: values[s], mean: values[s], share: y.share(c, step, period), exact: len(c.members) == 1}
			for i := 0; !at.exact && i < len(c.members); i++ {
				member := c.members[i]*y.perDay + step
				share := y.Slices[member].Share.At(period)
				actual, at.mean = append(actual, point{value: values[member], share: share}), at.mean+(values[member]-values[s])*share/at.share
			}
			typical = append(typical, at)
		}
	}
	return typical, actual
}

// matchDurations gives the typical steps the duration curve of the real ones, and so their energy. Both are put
// in order of value, and each typical step takes the mean of the real steps that fill the same stretch of that order.
// Central days are milder than real ones, and this gives them back their lulls and gales.
func matchDurations(typical, actual []point) {
	byValue := func(a, b point) int { return cmp.Or(cmp.Compare(a.value, b.value), cmp.Compare(a.mean, b.mean)) }
	slices.SortFunc(actual, byValue)
	order := lists.Filter(lists.Indices(len(typical)), func(i int) bool { return !typical[i].exact })
	slices.SortFunc(order, func(i, j int) int { return byValue(typical[i], typical[j]) })
	for len(order) > 0 {
		tied, share := 0, 0.0 // steps that are alike stay alike
		for ; tied < len(order) && byValue(typical[order[tied]], typical[order[0]]) == 0; tied++ {
			share += typical[order[tied]].share
		}
		var mean float64
		mean, actual = takeLowest(actual, share)
		for _, i := range order[:tied] {
			typical[i].value = mean
		}
		order = order[tied:]
	}
}

// takeLowest returns the mean of the first points that make up a share, and what is left of the points.
func takeLowest(points []point, share float64) (mean float64, rest []point) {
	const shareTolerance = 1e-9 // of the share, which the points' shares meet only up to rounding
	lowest, above := points[0].value, 0.0
	for left := share; left > shareTolerance*share; {
		taken := min(left, points[0].share)
		above, left, points[0].share = above+taken*(points[0].value-lowest), left-taken, points[0].share-taken
		if len(points) > 1 && points[0].share <= shareTolerance*share {
			points = points[1:]
		} else if points[0].share <= 0 {
			break
		}
	}
	return lowest + above/share, points
}
