package importer

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"path/filepath"
	"strings"

	"intertie/internal/lists"
	"intertie/internal/outdir"
	"intertie/model"
	"intertie/scenarios/internal/write"
)

// How many names a message lists: at the top of the scenario, and wherever else it is shown.
const (
	AllNames = 500
	fewNames = 6
)

// Job is one import, from its source to its files.
type Job struct {
	Log
	// Kind is what the source is, such as "OSeMOSYS model".
	Kind, Source string
	// Verb heads the scenario, if not "Imported".
	Verb string
	// Out is the scenario file. Inputs are the files that were read, which are never replaced.
	Out    string
	Inputs []string
	// LeaveOut lets the import go on without what was lost.
	LeaveOut bool
}

// Check refuses a job that cannot be saved, before any work is done.
func (j *Job) Check() error {
	if extension := strings.ToLower(filepath.Ext(j.Out)); extension != ".yaml" && extension != ".yml" {
		return fmt.Errorf("the scenario's name, %q, must end in .yaml", j.Out)
	}
	return nil
}

// Save writes the document, headed by the log, and returns the paths of the files, the scenario
// first. Its tables, and the extra files, go in a folder beside it. The files replace those of an
// earlier import together or not at all, and never replace anything else.
func (j *Job) Save(document *write.Document, extra ...write.File) ([]string, error) {
	if err := j.settleLosses(document); err != nil {
		return nil, err
	}
	document.Scenario.Caveats = append(document.Scenario.Caveats, j.Caveats.Lines(fewNames)...)
	for _, issue := range document.Scenario.Check() {
		if !issue.Warning {
			j.Warn("the scenario cannot be solved until this is put right: " + issue.String())
		}
	}
	document.Comments = j.comments()
	dir, name := filepath.Dir(j.Out), filepath.Base(j.Out)
	folder := strings.TrimSuffix(name, filepath.Ext(name)) + "_tables"
	files, err := document.Files(name, folder)
	if err != nil {
		return nil, err
	}
	for _, file := range extra {
		files = append(files, write.File{Name: folder + "/" + file.Name, Content: file.Content})
	}
	// Each scenario in a folder has its own set of files.
	set, err := outdir.Open(dir, fmt.Sprintf("import-%08x", crc32.ChecksumIEEE([]byte(name))), j.Inputs)
	if err != nil {
		return nil, err
	}
	defer set.Close()
	var paths []string
	for _, file := range files {
		if err := set.Write(file.Name, outdir.Bytes(file.Content)); err != nil {
			return nil, err
		}
		paths = append(paths, filepath.Join(dir, file.Name))
	}
	return paths, set.Commit()
}

// settleLosses refuses an import that has lost something, or makes the scenario say so.
func (j *Job) settleLosses(document *write.Document) error {
	if len(j.Losses) > 0 && !j.LeaveOut {
		return fmt.Errorf("%s holds data that cannot be carried over, and without it the optimum may differ:\n  %s\n"+
			"to import the rest, pass --leave-out; the scenario and its reports will say what is missing",
			j.Source, strings.Join(j.Losses.Lines(fewNames), "\n  "))
	}
	for _, loss := range j.Losses {
		j.Caveat("left out of the import, so the optimum may differ: "+loss.text, loss.names...)
	}
	return nil
}

func (j *Job) comments() []string {
	comments := []string{fmt.Sprintf("%s from the %s %q.", cmp.Or(j.Verb, "Imported"), j.Kind, filepath.Base(j.Source))}
	for _, warning := range j.Warnings.Lines(AllNames) {
		comments = append(comments, "Warning: "+warning+".")
	}
	for _, note := range j.Notes.Lines(AllNames) {
		comments = append(comments, "Note: "+note+".")
	}
	return comments
}

// Refusal lists a scenario's first mistakes after an introduction. It is nil if there are none.
func Refusal(s *model.Scenario, introduction string) error {
	const most = 20
	mistakes := lists.Filter(s.Check(), func(issue model.Issue) bool { return !issue.Warning })
	if mistakes == nil {
		return nil
	}
	lines := lists.Map(mistakes[:min(len(mistakes), most)], func(issue model.Issue) string { return strings.Join(issue.Path, ".") + ": " + issue.Message })
	return fmt.Errorf("%s; in the scenario's terms:\n  %s", introduction, strings.Join(lines, "\n  "))
}
