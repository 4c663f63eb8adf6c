package schema

// File is the shape of a whole scenario file, and Case that of what is merged over it.
var (
	File = record("Top level", "", []Key{
		key("format", year, Required, "The version of this format: `1`.").byHand(),
		key("name", text, "the file's name", "The title of reports."),
	}, overridable, weatherKeys, []Key{
		key("cases", by("case", Case), "", "Variants of the file. The file itself is the case `base`.").byHand(),
		key("sweeps", by("sweep", sweep), "", "Families of variants, over a list, a grid or a sample of inputs.").byHand(),
		key("baseline", text, "autarky", "What [dividends](dividends.md) are measured from, unless `--baseline` says otherwise: `autarky`, `status-quo` or a case.").byHand(),
		key("anchors", &Shape{Kind: Opaque}, "", "A place to define YAML anchors. It has no effect of its own.").byHand(),
	})
	Case = record("Case", "A case takes a `description` and any other top-level key except `format`, `cases`, `sweeps` and `baseline`. It is merged over the file.",
		[]Key{key("name", text, "the scenario's name", "The title of this case's scenario.")}, overridable, weatherKeys)
)

var overridable = []Key{
	key("description", text, "", "What the scenario or the case is about."),
	key("caveats", listOf(text), "", "What every reader of the results must be told, such as what an import left out."),
	key("include", &Shape{Kind: Include}, "", "Other scenario files and [tables](tables.md). They are merged in order, and this file over them.").byHand(),
	key("units", units, "", "The units of plain numbers and of the reports. A value or a table that [names its own unit](tables.md#units) is converted to these."),
	key("capacity_to_activity", number(Unknown, positive), "1", "The energy that one unit of capacity gives in a year: 8.76 for GW and TWh."),
	key("periods", periods, Required, "The horizon.").byHand(),
	key("discount_rate", rate, "0", "The yearly rate at which costs are discounted."),
	key("discount_year", year, "the start of the horizon", "Costs are discounted to the middle of this year."),
	key("depreciation", depreciation, "sinking_fund", "How an investment that outlives the horizon is charged."),
	key("slices", by("slice", slice), "{year: 1}", "The parts of the year. Their shares sum to 1."),
	key("seasons", by("season", season), "one day", "The order of the slices in time, for storage and seasonal limits. Each slice is in exactly one season."),
	key("time", Time, "", "Instead of `slices`: steps that follow each other, from a time-stamped table.").byHand(),
	key("chronological", flag, "false", "The slices are steps that follow each other in the order listed. Their shares are then weights, which need not sum to 1."),
	key("sequence", names, "", "The year as a run of typical days, each named by its day type or its season. Storage is followed through it."),
	key("commodities", by("commodity", commodity), "", "Everything that is made, used or traded."),
	key("technologies", by("technology", technology), "", "Templates. A region has only those that it names.").byHand(),
	key("storages", by("storage", storage), "", "Templates, as for technologies.").byHand(),
	key("regions", by("region", region), Required, "The energy systems."),
	key("trades", by("trade", trade), "", "Lines, pipes and other links between two regions."),
	key("pools", by("pool", pool), "", "Common markets for a commodity or for emission permits."),
	key("players", by("player", names), "", "Groups of regions that share the gain as one party. A region in no group is a player by itself."),
	key("projects", by("project", names), "", "Groups of trades that are appraised together. A trade in no group is a project by itself."),
	key("shared_caps", by("shared cap", sharedCap), "", "Limits on the emissions of several regions together."),
	key("shares", by("share", share), "", "Bounds on some technologies' part in an output, such as a renewables target."),
	key("constraints", by("constraint", constraint), "", "Linear constraints of your own."),
	key("labels", labels, "", "What reports call technologies and commodities, and how they group and colour them."),
	key("solver", Solver, "", "Solver settings. Flags on the command line take precedence.").byHand(),
}

// Solver is the block whose keys and values the solver checks.
var Solver = by("setting", text)

var depreciation = oneOf("sinking_fund", "straight_line")

var units = record("Units", "", []Key{
	key("energy", text, "", "The unit of activity, demand and flows, such as TWh."),
	key("capacity", text, "", "Such as GW."),
	key("money", text, "", "Such as M$."),
	key("emissions", text, "", "Such as Mt."),
})
