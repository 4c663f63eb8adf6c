package units

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

const (
	wattHoursPerJoule = 1.0 / 3600
	wattHoursPerBtu   = 1055.05585262 * wattHoursPerJoule // the International Table Btu
	wattHoursPerToe   = 11.63e6                           // 41.868 GJ
)

// symbols holds the units in lower case. No prefix is smaller than one, so m is mega.
var symbols = func() map[string]Unit {
	energy, mass := Dimension{Energy: 1}, Dimension{Mass: 1}
	table := map[string]Unit{}
	add := func(names string, u Unit) {
		for name := range strings.FieldsSeq(names) {
			table[name] = u
		}
	}
	for i, prefix := range []string{"", "k", "m", "g", "t", "p", "e"} {
		add(prefix+"w", Unit{Dimension: Dimension{Power: 1}, ratio: 1, power: 3 * i})
		add(prefix+"wh", Unit{Dimension: energy, ratio: 1, power: 3 * i})
		add(prefix+"j", Unit{Dimension: energy, ratio: wattHoursPerJoule, power: 3 * i})
		if i <= 3 {
			add(prefix+"toe", Unit{Dimension: energy, ratio: wattHoursPerToe, power: 3 * i})
			add(prefix+"t "+prefix+"tonne "+prefix+"tonnes", Unit{Dimension: mass, ratio: 1, power: 3 * i})
		}
	}
	for name, power := range map[string]int{"btu": 0, "therm": 5, "mmbtu": 6, "tbtu": 12} {
		add(name, Unit{Dimension: energy, ratio: wattHoursPerBtu, power: power})
	}
	add("kg", Unit{Dimension: mass, ratio: 1, power: -3})
	add("g", Unit{Dimension: mass, ratio: 1, power: -6})
	add("a y yr yrs year years annum", Year)
	add("h hr hrs hour hours", Hour)
	add("min minute minutes", Unit{Dimension: Hour.Dimension, ratio: 1.0 / 60})
	add("day days", Unit{Dimension: Hour.Dimension, ratio: 24})
	for name, power := range map[string]int{"thousand": 3, "million": 6, "millions": 6, "mn": 6, "mio": 6, "billion": 9, "bn": 9} {
		add(name, Unit{ratio: 1, power: power})
	}
	return table
}()

var (
	// qualifier says what kind of energy or which gas is meant, and not how much.
	qualifier = regexp.MustCompile(`(?:[ _-]?co2(?:[ _-]?eq?)?|([wj]h?)_?(?:el?|th|p))\b`)
	per       = regexp.MustCompile(`\s+per\s+|\s+a\s+(year)\b`)
	money     = regexp.MustCompile(`^(k|mm|m|bn|b|g)?([a-z]{0,2}\$|[€£¥₹]|[a-z]{3})_?((?:19|20)\d\d)?(k|mm|m|bn|b)?$`)
	moneySize = map[string]int{"k": 3, "m": 6, "mm": 6, "b": 9, "bn": 9, "g": 9}
)

// Parse reads a unit. Everything after the first / or "per" divides, as in $/kW-yr and $/kW/yr.
func Parse(text string) (u Unit, ok bool) {
	const longest = 60
	// MT is a metric ton as often as it is a megatonne.
	if len(text) > longest || slices.ContainsFunc(factors(strings.ReplaceAll(text, "/", " ")), func(f string) bool { return f == "MT" || f == "mt" }) {
		return Unit{}, false
	}
	text = qualifier.ReplaceAllString(strings.ToLower(norm.NFKC.String(text)), "$1")
	u, exponent := One, 1
	for part := range strings.SplitSeq(per.ReplaceAllString(text, "/$1"), "/") {
		names := factors(part)
		if len(names) == 0 {
			return Unit{}, false
		}
		for _, name := range names {
			factor, known := symbols[name]
			if !known {
				factor, known = parseMoney(name)
			}
			if !known || factor.Money != 0 && u.Money != 0 {
				return Unit{}, false
			}
			u = u.Times(factor, exponent)
		}
		exponent = -1
	}
	return u, true
}

func factors(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" -·*.()", r) })
}

// currency is a code such as USD, or $ for any dollar, with the year of its prices if one is given.
type currency struct{ code, year string }

var (
	currencySigns = map[string]string{"€": "EUR", "£": "GBP", "₹": "INR", "us$": "USD", "c$": "CAD", "ca$": "CAD",
		"a$": "AUD", "au$": "AUD", "nz$": "NZD", "r$": "BRL", "$": "$", "¥": "¥"}
	dollars    = strings.Fields("USD CAD AUD NZD SGD HKD")
	currencies = append(strings.Fields("EUR GBP CHF NOK SEK DKK PLN CZK JPY CNY KRW INR IDR VND THB ZAR KES NGN BRL MXN CLP COP"), dollars...)
)

func parseMoney(name string) (Unit, bool) {
	parts := money.FindStringSubmatch(name)
	if parts == nil || parts[1] != "" && parts[4] != "" {
		return Unit{}, false
	}
	code, isSign := currencySigns[parts[2]]
	if !isSign {
		code = strings.ToUpper(parts[2])
	}
	u := Unit{Dimension: Dimension{Money: 1}, ratio: 1, power: moneySize[parts[1]+parts[4]], currency: currency{code, parts[3]}}
	return u, isSign || slices.Contains(currencies, code)
}

func (c currency) String() string { return c.code + c.year }

func (c currency) matches(d currency) bool {
	anyDollar := c.code == "$" && slices.Contains(dollars, d.code) || d.code == "$" && slices.Contains(dollars, c.code)
	return (c.code == d.code || anyDollar) && (c.year == d.year || c.year == "" || d.year == "")
}

// Currency is the code of the unit's money, which Parse reads as one of it.
func (u Unit) Currency() string { return u.currency.String() }

// IsLikeDollar reports whether one of the unit's currency is worth between half a US dollar and two.
func (u Unit) IsLikeDollar() bool {
	return slices.Contains([]string{"$", "USD", "CAD", "AUD", "NZD", "EUR", "GBP", "CHF"}, u.currency.code)
}
