package study

import (
	"fmt"
	"testing"

	"intertie/model"
	"intertie/model/lp"
)

func TestAnInterimStudyComesOnlyBeforeSlowCoalitions(t *testing.T) {
	var given []string
	s := newStudy(nil, Options{Interim: func(sofar *model.Study) {
		last := sofar.Cases[len(sofar.Cases)-1]
		given = append(given, fmt.Sprint(len(sofar.Cases), last.Name, " ", last.Finished()))
	}})
	reports := &interim{Study: s, solved: &model.Study{}}
	for _, c := range []struct {
		name              string
		solve, coalitions float64
	}{{"quick", 0.1, 0.1}, {"slow to solve", 60, 600}, {"slow to share", 0.1, 600}} {
		reports.catchUp()
		result, run := &model.Result{Status: lp.Optimal, Seconds: c.solve}, &caseRun{described: model.Case{Name: c.name}}
		reports.watch(run, &run.Case)
		run.Sharing.Interim(result, &model.Dividends{Status: lp.Stopped})
		run.Sharing.Forecast(model.Remaining{Seconds: c.coalitions})
		reports.solved.Cases = append(reports.solved.Cases, model.Case{Name: c.name, Result: result})
	}
	if got, want := fmt.Sprintf("%q", given), `["2slow to solve false" "2slow to solve true" "3slow to share false"]`; got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}
