package schema

var periods = record("Periods", "", []Key{
	key("starts", listOf(year), Required, "The first year of each period, in order. Lengths may differ.").byHand(),
	key("end", year, "", "The last year of the horizon, included. Each period lasts until the next starts.").byHand(),
	key("lengths", listOf(year), "", "Instead of `end`: the years that each period lasts. Years between periods count for nothing.").byHand(),
})

var slice = record("Slice", "A slice is usually written as its share alone: `winter_day: 0.2`.", []Key{
	key("share", series(Pure, positive), Required, "Its share of the year. For a chronological step, the hours that it stands for over 8,760."),
	key("hours", series(Hours, positive), "24 hours, split by share", "How long it lasts within its day. This matters to storage and ramps alone. A chronological step lasts its share of 8,760 hours by default."),
	key("bracket", text, "", "For storage, the slices of a day type that name the same bracket are one step of the day, as in OSeMOSYS: "+
		"their rates add up, for the level within the day and for the limits on rates. The step has the place and the `hours` of its first slice."),
}).short("share")

var season = record("Season", "A season with one kind of day is written as its slices alone: `winter: [winter_day, winter_night]`.", []Key{
	key("slices", names, "", "Its slices, in order of the day.").byHand(),
	key("day_types", by("day type", dayType), "", "Instead of `slices`: the typical days that repeat through the season, in order."),
}).short("slices")

var dayType = record("Day type", "", []Key{
	key("days", series(Unknown, nonNegative), "1", "How many such days follow each other: 5 for weekdays."),
	key("slices", names, Required, "Its slices, in order of the day."),
}).short("slices")
