package schema

var sweep = record("Sweep", "A family of variants of one case, which `intertie sweep` solves. See [sweeps](sweeps.md).", []Key{
	key("description", text, "", "What the sweep is about."),
	key("case", text, "base", "The case that it varies."),
	key("inputs", by("input", sweepInput), Required, "What it varies, under names of your choice."),
	key("design", oneOf("grid", "list", "latin_hypercube"), "grid, or latin_hypercube with samples",
		"`grid` takes every combination of the inputs' values, and `list` their first values together, then their second, and so on."),
	key("samples", year, "", "How many points a Latin hypercube has."),
	key("seed", year, "0", "The seed of a Latin hypercube."),
})

var sweepInput = record("Sweep input", "", []Key{
	key("path", names, Required, "The keys that lead to the input, as a list or joined by dots. `\"*\"` stands for every name."),
	key("set", sweepValues, "", "The values that replace the file's."),
	key("scale", sweepValues, "", "Instead of `set`: the factors that multiply the file's values."),
})

var sweepValues = record("Sweep values", "Usually written as a list alone: `set: [1, 2, 5]`.", []Key{
	key("values", listOf(sweepValue), "", "The values, one by one."),
	key("from", sweepValue, "", "Instead of `values`: the first of a range."),
	key("to", sweepValue, "", "Its last."),
	key("steps", year, "", "How many evenly spaced values it has, both ends included. A Latin hypercube takes none."),
}).short("values")

var sweepValue = percent(number(Unknown, anyNumber))
