package split

import (
	"slices"
	"strings"

	"intertie/internal/lists"
	"intertie/scenarios/internal/importer"
)

// item is a member of TECHNOLOGY, FUEL, EMISSION or STORAGE.
type item struct {
	set  string
	name string
}

// reading is what a name says of itself.
type reading struct {
	country string
	// short is the name without its country's code.
	short string
}

const separators = "_-. "

// readNames finds the country in each name of a set: by the first pattern that matches, or else
// by a code that stands where most of the set's names have one, or between separators.
func readNames(set string, names, codes []string, patterns []importer.Pattern) map[string]reading {
	usual := usualPosition(names, codes)
	readings := map[string]reading{}
	for _, name := range names {
		code, at := usual.find(name, codes)
		if code == "" {
			code, at = findWord(name, codes)
		}
		if i := slices.IndexFunc(patterns, func(p importer.Pattern) bool { return p.Matches(set, name) }); i >= 0 && patterns[i].Region != code {
			code, at = patterns[i].Region, -1
			if code != "" && strings.Count(name, code) == 1 {
				at = strings.Index(name, code)
			}
		}
		if code != "" {
			readings[name] = reading{code, without(name, at, len(code))}
		}
	}
	return readings
}

// position is where a code stands in a name: after offset bytes, or that many before the end.
type position struct {
	offset  int
	fromEnd bool
}

func usualPosition(names, codes []string) position {
	longest := lists.MaxOf(names, func(name string) int { return len(name) })
	best, most := position{}, 0
	for _, fromEnd := range []bool{false, true} {
		for offset := range longest {
			p, count := position{offset, fromEnd}, 0
			for _, name := range names {
				if code, _ := p.find(name, codes); code != "" {
					count++
				}
			}
			if count > most {
				best, most = p, count
			}
		}
	}
	return best
}

// find returns the longest code at this position, and where it starts.
func (p position) find(name string, codes []string) (code string, at int) {
	for _, candidate := range codes {
		start := p.offset
		if p.fromEnd {
			start = len(name) - p.offset - len(candidate)
		}
		if start >= 0 && start < len(name) && len(candidate) > len(code) && strings.HasPrefix(name[start:], candidate) {
			code, at = candidate, start
		}
	}
	return code, at
}

// findWord returns the first code that stands between separators, and where it starts.
func findWord(name string, codes []string) (code string, at int) {
	for at < len(name) {
		length := strings.IndexAny(name[at:]+" ", separators)
		if word := name[at : at+length]; slices.Contains(codes, word) {
			return word, at
		}
		at += length + 1
	}
	return "", 0
}

// without cuts a code out of a name, along with one separator beside it.
func without(name string, at, length int) string {
	if at < 0 {
		return name
	}
	before, after := name[:at], name[at+length:]
	if strings.TrimRight(before, separators) != before && (after == "" || strings.TrimLeft(after, separators) != after) {
		before = before[:len(before)-1]
	}
	if before == "" {
		after = strings.TrimLeft(after, separators)
	}
	if before+after == "" {
		return name
	}
	return before + after
}

// shorten chooses each item's name in its home region. A name loses its code so that like things
// have like names in every country, unless it would then be mistaken for another. Emissions and
// storages, whose names follow fewer rules, lose it only if two countries agree on the result.
func (s *splitter) shorten(set string) {
	claims, countries := map[reading]int{}, map[string]int{}
	for _, r := range s.readings[set] {
		if claims[r]++; claims[r] == 1 {
			countries[r.short]++
		}
	}
	var chosen []string
	for name, r := range s.readings[set] {
		unique := claims[r] == 1 && !s.taken[r.short]
		regular := set == Technology || set == Fuel || countries[r.short] > 1
		if unique && regular && s.home[item{set, name}] == r.country {
			s.short[item{set, name}], chosen = r.short, append(chosen, r.short)
		}
	}
	for _, short := range chosen {
		s.taken[short] = true
	}
}

// local returns what a region calls an item.
func (s *splitter) local(region string, set string, name string) string {
	if short := s.short[item{set, name}]; short != "" && s.home[item{set, name}] == region {
		return short
	}
	return name
}
