package split

import (
	"slices"
	"strings"

	"intertie/model"
	"intertie/scenarios/internal/series"
)

// asLink returns the trade that does what a technology does, or nil if there is none. A link
// has a mode for one direction or for each, which turns a commodity of one region into a
// commodity of another and does nothing else.
func (s *splitter) asLink(t *model.Technology) *model.Trade {
	var ways []model.Direction
	var taken, given []model.Series
	for _, m := range t.Modes {
		way, ok := s.asDirection(m)
		if !ok {
			return nil
		}
		ways, taken, given = append(ways, way), append(taken, m.Inputs[0].Value), append(given, m.Outputs[0].Value)
	}
	if len(ways) > 2 || (len(ways) == 2 && (ways[0].From != ways[1].To || ways[0].To != ways[1].From)) {
		return nil
	}
	// A river is not built, so a reach that has a capacity stays a technology.
	if len(ways) == 1 && (s.isPlant(t.Name, ways[0]) || s.river[t.Modes[0].Inputs[0].Name] && t.Capacity.Given()) {
		return nil
	}
	// Capacity and limits measure activity, which must be a fixed multiple of the flow at one end.
	perActivity, atSender := commonConstant(taken)
	if !atSender {
		var atReceiver bool
		if perActivity, atReceiver = commonConstant(given); !atReceiver {
			return nil
		}
	}
	first := ways[0]
	trade := &model.Trade{
		Name: t.Name, From: first.From, To: first.To, TwoWay: len(ways) == 2,
		Commodity: first.Commodity, Delivers: first.Delivers, Efficiency: first.Efficiency, Cost: first.Cost,
		Capacity: t.Capacity, CapacityToActivity: t.CapacityToActivity * perActivity,
		CapacityFactor: t.CapacityFactor, Availability: t.Availability,
		MinActivity: series.Scale(t.MinActivity, perActivity), MinTotalActivity: series.Scale(t.MinTotalActivity, perActivity),
		MaxActivity: series.Scale(t.MaxActivity, perActivity), MaxTotalActivity: series.Scale(t.MaxTotalActivity, perActivity),
	}
	trade.SharedCapacity = trade.TwoWay && t.Capacity.Given()
	if lossy := slices.ContainsFunc(ways, func(w model.Direction) bool { return !series.Is(w.Efficiency, 1) }); atSender && lossy {
		trade.RatedAt = model.Sender
	}
	if back := ways[len(ways)-1]; trade.TwoWay && !sameTerms(first, back) {
		trade.Reverse = &model.Reverse{Commodity: back.Commodity, Delivers: back.Delivers, Efficiency: back.Efficiency, Cost: back.Cost}
	}
	return trade
}

func (s *splitter) asDirection(m model.Mode) (model.Direction, bool) {
	if len(m.Inputs) != 1 || len(m.Outputs) != 1 || len(m.Emissions)+len(m.Charges)+len(m.Discharges) > 0 {
		return model.Direction{}, false
	}
	in, out := m.Inputs[0], m.Outputs[0]
	way := model.Direction{From: s.home[item{Fuel, in.Name}], To: s.home[item{Fuel, out.Name}]}
	way.Commodity, way.Delivers = s.local(way.From, Fuel, in.Name), s.local(way.To, Fuel, out.Name)
	way.Efficiency = series.Quotient(out.Value, in.Value)
	way.Cost = series.Quotient(m.VariableCost, out.Value)
	possible := series.Every(way.Efficiency, func(v float64) bool { return v > 0 && v <= 1 })
	return way, possible && way.From != "" && way.To != "" && way.From != way.To
}

// isPlant reports whether a technology of one country turns one thing into another, as a power
// station that burns its neighbour's gas does.
func (s *splitter) isPlant(name string, way model.Direction) bool {
	_, hasCountry := s.readings[Technology][name]
	namesBoth := strings.Contains(name, way.From) && strings.Contains(name, way.To)
	return hasCountry && !namesBoth && way.Commodity != way.Delivers
}

func sameTerms(a, b model.Direction) bool {
	return a.Commodity == b.Commodity && a.Delivers == b.Delivers && series.Equal(a.Efficiency, b.Efficiency) && series.Equal(a.Cost, b.Cost)
}

// commonConstant returns the value that all the series hold in every year, if there is one.
func commonConstant(list []model.Series) (float64, bool) {
	value := list[0][0]
	return value, !slices.ContainsFunc(list, func(s model.Series) bool { return !series.Is(s, value) })
}

// addLink adds a trade. A trade's fixed cost falls on new capacity only, so that of the existing
// line, which is paid with or without trade, goes half to each end.
func (s *splitter) addLink(trade *model.Trade) {
	s.links[trade.Name] = trade
	s.addTrade(trade, s.technologies[trade.Name].Modes[0].Inputs[0].Name)
	s.record(Technology, trade.Name, Linked, []string{trade.From, trade.To}, trade.Name)
	c := &trade.Capacity
	if series.Is(series.Product(c.Residual, c.FixedCost), 0) {
		return
	}
	upkeep := model.Technology{Name: s.freshName(trade.Name + "_upkeep"), Modes: []model.Mode{{}}}
	upkeep.Capacity = model.Capacity{Residual: series.Scale(c.Residual, 0.5), FixedCost: c.FixedCost}
	s.addTechnology(trade.From, upkeep)
	s.addTechnology(trade.To, upkeep)
}

// carry lets a region take or give a commodity of another, under its full name, through a
// trade without cost, loss or limit.
func (s *splitter) carry(region, commodity string, taking bool) {
	home := s.home[item{Fuel, commodity}]
	if home == "" || home == region || !s.needed[commodity] {
		return
	}
	own := s.local(home, Fuel, commodity)
	trade := model.Trade{Name: commodity + "_from_" + region, From: region, To: home, Commodity: commodity, Delivers: own}
	if taking {
		trade = model.Trade{Name: commodity + "_to_" + region, From: home, To: region, Commodity: own, Delivers: commodity}
	}
	if !s.carried[trade.Name] {
		s.carried[trade.Name] = true
		trade.Name = s.freshName(trade.Name)
		if s.addTrade(&trade, commodity); !trade.Natural {
			s.Warn("some technologies reach into another region but are not plain links; "+
				"each stays in one region, which bears its costs, and uses these free trades", trade.Name)
		}
	}
}
