package dataset

import (
	_ "embed"
	"fmt"
	"hash/crc32"
	"maps"
	"regexp"
	"slices"
	"strings"
	"sync"

	"intertie/scenarios/internal/importer"
)

// modelFile is what can be told of a user's MathProg model without evaluating it.
type modelFile struct {
	equations []equation
	// used holds the names in its equations, and in the definitions of its sets and parameters.
	used map[string]bool
}

// equation is a constraint or the objective. Its checksum leaves out spaces and comments.
type equation struct{ name, checksum string }

// fingerprints has a line for each equation of the published model files: its name, its
// checksum and the files that have it. TestFingerprints compares it with those files.
//
//go:embed fingerprints.txt
var fingerprints string

// publishedFiles are named after their formulations. The official short file is the standard one in other words.
var publishedFiles = []string{"standard", "short", "fast", "muio", "muio-5.3", "clews", "osemosys-global"}

// published gives the checksum of each equation, by file and by name.
var published = sync.OnceValue(func() map[string]map[string]string {
	known := map[string]map[string]string{}
	for _, file := range publishedFiles {
		known[file] = map[string]string{}
	}
	for line := range strings.Lines(fingerprints) {
		fields := strings.Fields(line)
		for _, file := range fields[2:] {
			known[file][fields[0]] = fields[1]
		}
	}
	return known
})

var (
	commentOrString = regexp.MustCompile(`(?s)#[^\r\n]*|/\*.*?\*/|"[^"\n]*"|'[^'\n]*'`)
	modelToken      = regexp.MustCompile(`s\.t\.|\w+|:=|\S`)
)

func parseModel(text string) *modelFile {
	m := &modelFile{used: map[string]bool{}}
	for statement := range strings.SplitSeq(commentOrString.ReplaceAllString(text, " "), ";") {
		tokens := modelToken.FindAllString(strings.ReplaceAll(statement, "COMMODITY", "FUEL"), -1)
		if len(tokens) > 0 && slices.Contains([]string{"solve", "data", "end"}, tokens[0]) {
			break
		}
		if len(tokens) < 3 {
			continue
		}
		switch tokens[0] {
		case "check", "printf", "display", "for", "table", "}", "-": // the last is left over from a comment in the short file
			continue
		case "set", "param", "var":
			tokens = tokens[2:]
		default:
			// The keyword before a constraint may be left out.
			tokens = tokens[map[string]int{"s.t.": 1, "minimize": 1, "maximize": 1, "subject": 2, "subj": 2}[tokens[0]]:]
			m.equations = append(m.equations, equation{tokens[0], fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(strings.Join(tokens, ""))))})
		}
		for _, t := range tokens {
			m.used[t] = true
		}
	}
	return m
}

func (c *collector) readModel(path string) error {
	text, err := c.readText(path)
	if err != nil {
		return err
	}
	if c.modelFile = parseModel(text); !c.modelFile.mentions("RateOfActivity") {
		return fmt.Errorf("%s is not an OSeMOSYS model file in GNU MathProg: no equation has RateOfActivity", path)
	}
	return nil
}

func (m *modelFile) mentions(name string) bool { return m.used[name] }

// closest returns the published file, of a set of formulations, that has most in common with this
// one: equations that are the same count twice, and those that only have the same name once.
func (m *modelFile) closest(among Formulation) (best string, formulation Formulation) {
	most := -1
	for _, file := range publishedFiles {
		score := 0
		for _, e := range m.equations {
			if checksum, named := published()[file][e.name]; checksum == e.checksum {
				score += 2
			} else if named {
				score++
			}
		}
		if f, _ := FormulationNamed(file); f.In(among) && score > most {
			best, formulation, most = file, f, score
		}
	}
	return best, formulation
}

// compare names the equations that a published file does not have, or has in other words, and its
// own that this one lacks. The official files' constraints only restate each other, so none of them is lost.
func (m *modelFile) compare(file string, log *importer.Log) {
	lacking := maps.Clone(published()[file])
	for _, e := range m.equations {
		checksum, named := published()[file][e.name]
		official := slices.Contains(publishedFiles[:3], file) &&
			slices.ContainsFunc(publishedFiles[:3], func(other string) bool { return published()[other][e.name] != "" })
		switch delete(lacking, e.name); {
		case !named && !official:
			log.Lose(fmt.Sprintf("constraints of the model file that the formulation %s does not have", file), e.name)
		case checksum != e.checksum:
			log.Caveat(fmt.Sprintf("the model file words these equations otherwise than the formulation %s, which is followed", file), e.name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(lacking)) {
		log.Caveat(fmt.Sprintf("the model file lacks these equations of the formulation %s, which is followed", file), name)
	}
}
