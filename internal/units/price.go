package units

// PriceIn returns the unit of a price per each, such as "MWh", in the currency of the given one, and the
// factor that takes a price to it. A unit that cannot be read or converted stays, with a factor of 1.
func PriceIn(unit, each string) (name string, factor float64) {
	if from, known := Parse(unit); known {
		name = from.Currency() + "/" + each
		if to, known := Parse(name); known {
			if conversion, err := from.To(to); err == nil {
				return name, conversion.Of(1)
			}
		}
	}
	return unit, 1
}
