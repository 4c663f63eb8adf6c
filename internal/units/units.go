// Package units reads units of measure as analysts write them, such as $/kW-yr, PJ or Mt CO2,
// and converts between them. Power and energy are kept apart, since a cost per kW and year
// in the place of one per MWh is a slip and not a choice of unit.
package units

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Dimension holds the exponent of each kind of quantity.
type Dimension struct {
	Energy, Power, Money, Mass, Time int
}

// Unit is a multiple of the base units: Wh, W, one of a currency, tonnes and hours.
type Unit struct {
	Dimension
	// The multiple is ratio × 10^power, so that a change of prefix is exact.
	ratio    float64
	power    int
	currency currency
}

// One is the unit of a plain number.
var One = Unit{ratio: 1}

// Year and Hour are the units of time. A year has 8,760 hours.
var (
	Year = Unit{Dimension: Dimension{Time: 1}, ratio: 8760}
	Hour = Unit{Dimension: Dimension{Time: 1}, ratio: 1}
)

// Times returns u × v^exponent.
func (u Unit) Times(v Unit, exponent int) Unit {
	u.Energy += exponent * v.Energy
	u.Power += exponent * v.Power
	u.Money += exponent * v.Money
	u.Mass += exponent * v.Mass
	u.Time += exponent * v.Time
	u.power += exponent * v.power
	if exponent < 0 {
		u.ratio /= math.Pow(v.ratio, float64(-exponent))
	} else {
		u.ratio *= math.Pow(v.ratio, float64(exponent))
	}
	if v.Money != 0 && exponent != 0 {
		u.currency = v.currency
	}
	return u
}

// ErrDimension is the error for units that measure different things.
var ErrDimension = errors.New("the units measure different things")

// Conversion takes numbers from one unit to another. Its zero value is not valid.
type Conversion struct {
	ratio float64
	power int
}

// To returns the conversion from u to another unit. There is none between currencies.
func (u Unit) To(v Unit) (Conversion, error) {
	switch {
	case u.Dimension != v.Dimension:
		return Conversion{}, ErrDimension
	case u.Money != 0 && !u.currency.matches(v.currency):
		return Conversion{}, fmt.Errorf("%s cannot be converted to %s", u.currency, v.currency)
	}
	return Conversion{u.ratio / v.ratio, u.power - v.power}, nil
}

// IsIdentity reports whether the two units are the same size, as $/MWh and M$/TWh are.
func (c Conversion) IsIdentity() bool { return math.Abs(c.Of(1)-1) < 1e-12 }

// Of converts a number. It moves the decimal point in the text of the number, so that
// 1.1 GW is the very number 1100 in MW.
func (c Conversion) Of(v float64) float64 {
	if digits, exponent, finite := strings.Cut(strconv.FormatFloat(v, 'e', -1, 64), "e"); finite && c.power != 0 {
		power, _ := strconv.Atoi(exponent)
		v, _ = strconv.ParseFloat(digits+"e"+strconv.Itoa(power+c.power), 64) // ±Inf if too large
	}
	return v * c.ratio
}
