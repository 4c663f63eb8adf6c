package dataset

import (
	"fmt"
	"unicode"

	"golang.org/x/text/runes"
	"golang.org/x/text/unicode/norm"

	"intertie/internal/suggest"
	"intertie/internal/words"
	"intertie/scenarios/internal/importer"
)

// stray returns the first index that is not in its set, if there is one.
func (r *row) stray(p *Parameter, position *[setCount]map[string]int) (int, bool) {
	for i, set := range p.Indices {
		if _, ok := position[set][r.label(p, i)]; !ok {
			return i, true
		}
	}
	return 0, false
}

// reportStrays warns of rows outside the sets, as a model cut from a larger one has them. Where a
// name is a member in another spelling, the row was probably meant to count, so the reports say so too.
func (c *collector) reportStrays(p *Parameter, rows []*row, position *[setCount]map[string]int) {
	var names []string
	seen, members := map[string]bool{}, map[[2]string]string{}
	for _, set := range p.Indices {
		for member := range position[set] {
			key := [2]string{set.String(), letters(member)}
			members[key] = max(members[key], member)
		}
	}
	for _, r := range rows {
		i, _ := r.stray(p, position)
		if name := fmt.Sprintf("%s %q", p.Indices[i], r.label(p, i)); !seen[name] {
			seen[name] = true
			names = append(names, name)
			if meant := members[[2]string{p.Indices[i].String(), letters(r.label(p, i))}]; meant != "" && p.Indices[i] < Mode {
				c.Caveat("rows that spell a name otherwise than its set does are left out", fmt.Sprintf("%s has %s for %q", p.Name, name, meant))
			}
		}
	}
	c.warn("%s: values of %s outside the sets are left out (%d in all): there is no %s",
		rows[0].place(), p.Name, len(rows), words.Some(names, importer.AllNames))
}

// letters returns a name without its case, accents, width and punctuation.
func letters(name string) string {
	return runes.Remove(runes.In(unicode.Punct)).String(suggest.Fold(norm.NFKC.String(name)))
}
