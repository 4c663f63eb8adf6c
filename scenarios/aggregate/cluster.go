package aggregate

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"intertie/internal/lists"
	"intertie/internal/words"
)

// choose picks the extreme days, and clusters the others. It returns the typical days in order of the year.
func (y *year) choose(f *features) ([]cluster, error) {
	if least := y.leastCount(); y.count < least {
		return nil, fmt.Errorf("at least %s are needed: one for each season, and each %s that is short or has a step named under slices",
			words.Count(least, "typical "+y.noun), y.noun)
	}
	y.keepExtremes(f)
	var clusters []cluster
	var ordinary []int
	for day, why := range y.kept {
		if why == "" {
			ordinary = append(ordinary, day)
		} else {
			clusters = append(clusters, cluster{day, []int{day}})
		}
	}
	apart := y.distances(f, ordinary)
	for _, group := range ward(apart, y.count-len(clusters)) {
		clusters = append(clusters, cluster{medoid: ordinary[medoid(apart, group)], members: lists.Pick(ordinary, group)})
	}
	slices.SortFunc(clusters, func(a, b cluster) int { return cmp.Compare(a.medoid, b.medoid) })
	return clusters, nil
}

// leastCount returns the days that are kept, and one for each season that has others.
func (y *year) leastCount() (count int) {
	seasons := map[int]bool{}
	for day, why := range y.kept {
		if why != "" {
			count++
		} else {
			seasons[y.season[day]] = true
		}
	}
	return count + len(seasons)
}

// extremeShare is the part of the typical days that extreme ones may take.
const extremeShare = 0.4

// keepExtremes keeps the days of highest load and of highest net load, in all regions together
// and then in each. Any room that is left goes to the next hardest days of the whole system.
func (y *year) keepExtremes(f *features) {
	room := min(int(math.Ceil(extremeShare*float64(y.count))), y.count-y.leastCount())
	keep := func(what string, l *load, curve []float64, measure func([]float64) float64, next bool) {
		worst, most := -1, math.Inf(-1)
		for day, why := range y.kept {
			if value := measure(curve[day*y.perDay : min((day+1)*y.perDay, len(curve))]); value > most && (!next || why == "") {
				worst, most = day, value
			}
		}
		if room > 0 && worst >= 0 && y.kept[worst] == "" && slices.Min(curve) < slices.Max(curve) {
			y.kept[worst] = fmt.Sprintf("%s of %s in %s", what, l.commodity, cmp.Or(l.region, "all regions"))
			room--
		}
	}
	for _, l := range f.loads {
		if l.region == "" {
			keep("highest load", l, l.gross, floats.Max, false)
			keep("highest net load", l, l.net, floats.Max, false)
			keep("most net energy", l, l.net, floats.Sum, false)
		}
	}
	for _, l := range f.loads {
		keep("highest net load", l, l.net, floats.Max, false)
	}
	for _, l := range f.loads {
		keep("highest load", l, l.gross, floats.Max, false)
	}
	for i := 0; i < y.count && len(f.loads) > 0; i++ {
		keep("high net load", f.loads[0], f.loads[0].net, floats.Max, true)
	}
}

// distances returns the squared distance between each two of some days, which is infinite between seasons.
func (y *year) distances(f *features, days []int) [][]float64 {
	vectors, apart := make([][]float64, len(days)), make([][]float64, len(days))
	for i, day := range days {
		for _, curve := range f.curves {
			vectors[i] = append(vectors[i], curve[day*y.perDay:(day+1)*y.perDay]...)
		}
		apart[i] = make([]float64, len(days))
		for j := range i {
			if y.season[days[j]] != y.season[day] {
				apart[i][j] = math.Inf(1)
			} else {
				for n, v := range vectors[i] {
					apart[i][j] += (v - vectors[j][n]) * (v - vectors[j][n])
				}
			}
			apart[j][i] = apart[i][j]
		}
	}
	return apart
}

// ward merges points into so many groups, each time the two whose union adds least to the squared
// distances from the groups' means. It is deterministic, so the same input gives the same days.
func ward(apart [][]float64, count int) [][]int {
	n := len(apart)
	groups, cost, nearest := make([][]int, n), make([][]float64, n), make([]int, n)
	findNearest := func(i int) {
		nearest[i] = -1
		for j := range n {
			if j != i && groups[j] != nil && (nearest[i] < 0 || cost[i][j] < cost[i][nearest[i]]) {
				nearest[i] = j
			}
		}
	}
	for i := range n {
		groups[i], cost[i] = []int{i}, slices.Clone(apart[i])
	}
	for i := range n {
		findNearest(i)
	}
	for left := n; left > count; left-- {
		a := -1
		for i := range n {
			if groups[i] != nil && (a < 0 || cost[i][nearest[i]] < cost[a][nearest[a]]) {
				a = i
			}
		}
		b := nearest[a]
		na, nb := float64(len(groups[a])), float64(len(groups[b]))
		for i, group := range groups {
			if ni := float64(len(group)); group != nil && i != a && i != b { // the update of Lance and Williams
				cost[a][i] = ((na+ni)*cost[a][i] + (nb+ni)*cost[b][i] - ni*cost[a][b]) / (na + nb + ni)
				cost[i][a] = cost[a][i]
			}
		}
		groups[a], groups[b] = append(groups[a], groups[b]...), nil
		// A merger brings no group nearer, so only those that were nearest to its parts need a new look.
		for i, group := range groups {
			if group != nil && (nearest[i] == a || nearest[i] == b) {
				findNearest(i)
			}
		}
	}
	return slices.DeleteFunc(groups, func(group []int) bool { return group == nil })
}

// medoid returns the member of a group that is nearest to its mean.
func medoid(apart [][]float64, group []int) int {
	best, least := 0, math.Inf(1)
	for _, i := range slices.Sorted(slices.Values(group)) {
		if sum := lists.SumOf(group, func(j int) float64 { return apart[i][j] }); sum < least {
			best, least = i, sum
		}
	}
	return best
}
