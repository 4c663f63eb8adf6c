package osemosys

import (
	_ "embed"
	"errors"

	"intertie/model"
	"intertie/scenarios/internal/importer"
)

// The codes of two widespread naming conventions, as their documentation gives them: that of
// OSeMBE, and that of OSeMOSYS Global, which many national models follow too.
var (
	//go:embed conventions/osembe.csv
	osembeNames []byte
	//go:embed conventions/global.csv
	globalNames []byte
)

// label gives the scenario its units, and its names the words of the user's file, if there is one, or of their convention.
func label(job *importer.Job, s *model.Scenario, options Options) error {
	if s.Units = options.Units; s.Units == (model.Units{}) && s.CapacityToActivity == 31.536 {
		job.Note("OSeMOSYS data state no units; if they are the usual ones, pass --units 'PJ,GW,M$,Mt', and reports give prices per MWh")
	}
	var own []importer.Pattern
	if options.Labels != "" {
		var err error
		if own, err = importer.Labels(importer.ReadGrid(options.Labels)); err != nil {
			return err
		}
	}
	osembe, err := importer.Labels(importer.ParseGrid("osembe.csv", osembeNames))
	global, other := importer.Labels(importer.ParseGrid("global.csv", globalNames))
	job.Label(s, own, osembe, global)
	return errors.Join(err, other)
}
