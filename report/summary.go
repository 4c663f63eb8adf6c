package report

import (
	"encoding/json"
	"io"
	"slices"

	"intertie/internal/solved"
	"intertie/model"
	"intertie/model/lp"
	"intertie/report/internal/digest"
)

// summaryVersion changes only if a key of summary.json changes its meaning.
const summaryVersion = 1

type summary struct {
	Version  int           `json:"version"`
	Name     string        `json:"name"`
	Source   string        `json:"source"`
	Program  string        `json:"program_version"`
	Base     string        `json:"base"`
	Warnings []string      `json:"warnings,omitempty"`
	Cases    []caseSummary `json:"cases"`
}

// caseSummary has the keys of `solve --json` and `dividends --json`, null where there is no value.
type caseSummary struct {
	Name        string               `json:"name"`
	Description string               `json:"description,omitempty"`
	InputHash   string               `json:"input_hash"`
	Units       model.Units          `json:"units"`
	Status      lp.Status            `json:"status"`
	TotalCost   *float64             `json:"total_cost"`
	LowerBound  *float64             `json:"lower_bound"`
	Gap         *float64             `json:"gap"`
	Method      string               `json:"method"`
	SolvedBy    string               `json:"solved_by"`
	Engine      string               `json:"engine"`
	Iterations  int                  `json:"iterations"`
	Seconds     float64              `json:"seconds"`
	Problems    []string             `json:"problems"`
	Size        model.Size           `json:"size"`
	Phases      []model.Phase        `json:"phases"`
	Warnings    []string             `json:"warnings,omitempty"`
	Diagnosis   *model.Diagnosis     `json:"diagnosis,omitempty"`
	Accounts    []model.Account      `json:"accounts,omitempty"`
	Weather     *model.WeatherResult `json:"weather,omitempty"`

	Baseline    string             `json:"baseline,omitempty"`
	TotalGain   *float64           `json:"total_gain"`
	AutarkyCost map[string]float64 `json:"autarky_cost"`
	Market      map[string]float64 `json:"market"`
	Shapley     map[string]float64 `json:"shapley"`
	Nucleolus   map[string]float64 `json:"nucleolus"`
	Sampling    *model.Sampling    `json:"sampling,omitempty"`
	Rules       []model.Rule       `json:"rules,omitempty"`
	Notes       []string           `json:"notes,omitempty"`

	Players          []model.Group            `json:"players,omitempty"`
	MarketRange      map[string]model.Range   `json:"market_range"`
	Welfare          map[string]model.Welfare `json:"welfare"`
	Effects          *model.Effects           `json:"effects,omitempty"`
	ConsumerPrices   []model.Change           `json:"consumer_prices,omitempty"`
	Unrecovered      []model.Unrecovered      `json:"unrecovered,omitempty"`
	Appraisals       []model.Appraisal        `json:"appraisals,omitempty"`
	WeatherDividends *model.WeatherDividends  `json:"weather_dividends,omitempty"`
}

func writeSummary(w io.Writer, s *digest.Study) error {
	out := summary{Version: summaryVersion, Name: s.Name, Source: s.Source, Program: s.Version, Base: s.Base.Name, Warnings: s.Warnings}
	for _, c := range s.Cases {
		r, d := c.Result, c.Dividends
		out.Cases = append(out.Cases, caseSummary{
			Name: c.Name, Description: c.Description, InputHash: c.InputHash, Units: r.Outline.Units,
			Status: r.Status, TotalCost: r.TotalCost, LowerBound: r.LowerBound, Gap: r.Gap, Method: r.Method, SolvedBy: solved.By(r), Engine: r.Engine,
			Iterations: r.Iterations, Seconds: r.Seconds, Problems: r.Problems, Size: r.Size, Phases: solved.Phases(r),
			Warnings: slices.Concat(r.Outline.Caveats, r.Plan.Warnings), Diagnosis: r.Diagnosis, Accounts: r.Accounts,
			Baseline: d.Baseline, TotalGain: d.TotalGain, AutarkyCost: d.AutarkyCost, Market: d.Market, Shapley: d.Shapley, Nucleolus: d.Nucleolus,
			Sampling: d.Sampling, Rules: d.Rules, Notes: d.Notes, Players: d.Players, MarketRange: d.MarketRange, Welfare: d.Welfare,
			Effects: d.Effects, ConsumerPrices: d.ConsumerPrices, Unrecovered: d.Unrecovered, Appraisals: d.Appraisals,
			Weather: r.Weather.WithoutTables(), WeatherDividends: d.Weather,
		})
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(out)
}
