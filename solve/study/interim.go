package study

import (
	"slices"
	"time"

	"intertie/internal/words"
	"intertie/model"
)

// slowSolve is the time of a case's own solve from which its coalitions are sure to be worth an interim report,
// for each case that the report must hold.
const slowSolve = 2 * time.Second

// interim hands out a study ahead of coalitions that take long. Those of a small model take less time than writing a report.
type interim struct {
	*Study
	// solved holds the cases that are done.
	solved *model.Study
	// market is the present case with its market dividends, until it has been handed out.
	market *model.Case
	// stale says that what was handed out last lacks some of what is now known.
	stale bool
}

// watch makes a case tell of its market dividends, and of the time that its coalitions will take.
func (i *interim) watch(r *caseRun, c *Case) {
	c.Sharing.Interim = func(result *model.Result, dividends *model.Dividends) {
		market := r.described
		market.Result, market.Dividends = result, dividends
		if i.market = &market; result.Seconds >= slowSolve.Seconds()*float64(1+len(i.solved.Cases)) {
			i.handOutMarket()
		}
	}
	c.Sharing.Forecast = func(left model.Remaining) {
		i.say("%s: the other %s will take about %s", r.Name, words.Count(left.Total-left.Done, "coalition"), words.Duration(left.Seconds))
		if left.Seconds >= slowSolve.Seconds() {
			i.handOutMarket()
		}
	}
}

func (i *interim) handOutMarket() {
	if i.market != nil && i.options.Interim != nil {
		study := *i.solved
		study.Cases = append(slices.Clone(study.Cases), *i.market)
		i.options.Interim(&study)
		i.market, i.stale = nil, true
	}
}

// catchUp hands out the cases that are done, if the last that was handed out has since been finished.
func (i *interim) catchUp() {
	if i.market = nil; i.stale {
		study := *i.solved
		i.options.Interim(&study)
		i.stale = false
	}
}
