package schema

import "intertie/internal/lists"

// Time is the shape of the steps that a time-stamped table gives, in the place of slices.
var Time = record("Time", "It may be written as its table alone: `time: load.csv`. [Time-stamped tables](tables.md#time-stamped-tables) describes the stamps.",
	lists.Map([]Key{
		key("table", text, Required, "A table with a time stamp in each row. Each stamp starts a step."),
		sheet, where, dates,
		key("from", text, "the first stamp", "The first date or time to take."),
		key("to", text, "the last stamp", "The last date or time to take. A date includes its whole day."),
		key("step", number(Hours, positive), "the table's", "Joins the rows into steps of so many hours. Values become their means."),
		key("weights", text, "one mean year", "A column that gives the hours of the year that each step stands for."),
		key("hours", text, "the time between stamps", "A column that gives how long each step lasts, for steps that are not even."),
	}, Key.byHand)).short("table")
