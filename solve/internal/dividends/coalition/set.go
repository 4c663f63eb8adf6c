package coalition

import (
	"math"
	"slices"
	"strings"

	"intertie/internal/lists"
)

// Set says of each player, or each link, whether it is in: '1' or '0'. It is text so that it can be a key.
type Set string

// SetOf returns the set of those among n for which in is true.
func SetOf(n int, in func(i int) bool) Set {
	set := make([]byte, n)
	for i := range set {
		if set[i] = '0'; in(i) {
			set[i] = '1'
		}
	}
	return Set(set)
}

// All returns the set of all n.
func All(n int) Set { return Set(strings.Repeat("1", n)) }

// Has reports whether i is in the set.
func (s Set) Has(i int) bool { return s[i] == '1' }

// Size returns how many are in the set.
func (s Set) Size() int { return strings.Count(string(s), "1") }

// Members returns those in the set, in order.
func (s Set) Members() []int {
	return lists.Filter(lists.Indices(len(s)), s.Has)
}

func (s Set) hasAll(members []int) bool {
	return !slices.ContainsFunc(members, func(i int) bool { return !s.Has(i) })
}

func (s Set) covers(other Set) bool {
	for i := range len(s) {
		if other[i] > s[i] {
			return false
		}
	}
	return true
}

// Part is one LP: some players, and the links that are as in the studied scenario.
// The other links are closed, or in a Mix are as in the baseline.
type Part struct {
	Players, Links Set
	// apart gives each player a pool of its own in place of the common one.
	apart bool
}

func (p Part) size() int { return p.Players.Size() + p.Links.Size() }

// work is about proportional to the time of a solve: both the pivots and the cost of each grow with the LP.
func (p Part) work() float64 { return math.Pow(float64(p.Players.Size()), 1.7) }

func (p Part) covers(other Part) bool {
	return p.Players.covers(other.Players) && p.Links.covers(other.Links)
}

// LargestFirst sorts parts so that each comes after all that cover it.
func LargestFirst(parts []Part) {
	slices.SortStableFunc(parts, func(a, b Part) int { return b.size() - a.size() })
}
