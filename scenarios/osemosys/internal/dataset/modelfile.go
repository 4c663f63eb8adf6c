package dataset

import (
	_ "embed"
	"fmt"
	"hash/crc32"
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
// checksum and the formulations that have it. TestFingerprints compares it with those files.
//
//go:embed fingerprints.txt
var fingerprints string

// published gives the formulations that have an equation, and under an empty checksum those that have its name.
var published = sync.OnceValue(func() map[equation]Formulation {
	known := map[equation]Formulation{}
	for line := range strings.Lines(fingerprints) {
		fields := strings.Fields(line)
		for _, name := range fields[2:] {
			f, _ := FormulationNamed(name)
			known[equation{fields[0], fields[1]}] |= f
			known[equation{name: fields[0]}] |= f
		}
	}
	return known
})

var (
	commentOrString = regexp.MustCompile(`(?s)#[^\n]*|/\*.*?\*/|"[^"\n]*"|'[^'\n]*'`)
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
		case "check", "printf", "display", "for", "table", "}":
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

// closest returns the formulation that has most in common with the file: equations that are
// the same count twice, and those that only have the same name once.
func (m *modelFile) closest() Formulation {
	best, most := Standard, 0
	for f := Standard; f.In(every); f <<= 1 {
		score := 0
		for _, e := range m.equations {
			if published()[e].In(f) {
				score++
			}
			if published()[equation{name: e.name}].In(f) {
				score++
			}
		}
		if score > most {
			best, most = f, score
		}
	}
	return best
}

// compare names the equations that a formulation does not have, or has in other words, and its
// own that the file lacks. A constraint that was taken out shows in its parameters too, if it has its own.
func (m *modelFile) compare(f Formulation, log *importer.Log) {
	has := map[string]bool{}
	for _, e := range m.equations {
		switch has[e.name] = true; {
		case !published()[equation{name: e.name}].In(f):
			log.Lose(fmt.Sprintf("constraints of the model file that the formulation %s does not have", f), e.name)
		case !published()[e].In(f):
			log.Caveat(fmt.Sprintf("the model file words these equations otherwise than the formulation %s, which is followed", f), e.name)
		}
	}
	for line := range strings.Lines(fingerprints) {
		if name, _, _ := strings.Cut(line, " "); !has[name] && published()[equation{name: name}].In(f) {
			has[name] = true
			log.Caveat(fmt.Sprintf("the model file lacks these equations of the formulation %s, which is followed", f), name)
		}
	}
}
