package units

import (
	"math"
	"testing"
)

func conversion(t *testing.T, from, to string) (Conversion, error) {
	t.Helper()
	u, okFrom := Parse(from)
	v, okTo := Parse(to)
	if !okFrom || !okTo {
		t.Fatalf("%q or %q is not read", from, to)
	}
	return u.To(v)
}

func TestConversionsOnPaper(t *testing.T) {
	for _, c := range []struct {
		value    float64
		from, to string
		want     float64
	}{
		{220, "$/kWh", "M$/TWh", 220000},
		{1500, "MW", "GW", 1.5},
		{1.1, "GWe", "mw", 1100},
		{30, "$/kW a year", "million USD per GW per year", 30},
		{30, "€/kW-yr", "MEUR/MW/a", 0.03},
		{30, "US$2010/(kW·a)", "$bn/GW/yr", 0.03},
		{1, "TWh", "PJ", 3.6},
		{1, "Mtoe", "PJ", 41.868},
		{10, "$/MMBtu", "$/GJ", 10 / 1.05505585262},
		{400, "gCO₂/kWh_el", "Mt CO2e/TWh", 0.4},
		{50, "USD_2020/t", "k$/kt", 50},
		{90, "min", "hours", 1.5},
		{2, "EJ/yr", "PJ per annum", 2000},
	} {
		convert, err := conversion(t, c.from, c.to)
		if got := convert.Of(c.value); err != nil || math.Abs(got/c.want-1) > 1e-14 || convert.ratio == 1 && got != c.want {
			t.Errorf("%v %s is %v %s, want %v (%v)", c.value, c.from, got, c.to, c.want, err)
		}
	}
}

func TestWhatCannotBeConverted(t *testing.T) {
	for _, c := range [][2]string{{"MW", "MWh"}, {"$/kW-yr", "$/MWh"}, {"€", "$"}, {"CAD", "USD"}, {"USD2010", "USD2020"}} {
		if _, err := conversion(t, c[0], c[1]); err == nil {
			t.Errorf("%s is converted to %s", c[0], c[1])
		}
	}
	for _, text := range []string{"", "-", "high", "MT", "$/mt", "MW/", "m3", "%", "$/€", "gas", "M$m"} {
		if _, ok := Parse(text); ok {
			t.Errorf("%q is read as a unit", text)
		}
	}
}
