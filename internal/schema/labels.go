package schema

var labels = record("Labels",
	"Each entry is a name, or a pattern in quotes in which `*` stands for any text and `?` for one character. "+
		"For each of `label`, `group` and `colour`, an item's own key comes first, then the entry with its name, then the first pattern that matches.",
	[]Key{
		key("technologies", by("technology", appearance), "", "For technologies and storages."),
		key("commodities", by("commodity", appearance), "", "For commodities."),
	})

var appearance = record("Appearance", "", appearanceKeys)

// Colour is text that names a colour.
var Colour = &Shape{Kind: Text}

// appearanceKeys fill the field Appearance of a record.
var appearanceKeys = []Key{
	key("label", text, "its name", "What reports call it.").into("Appearance.Label"),
	key("group", text, "", "Plots stack the members of a group as one.").into("Appearance.Group"),
	key("colour", Colour, "", "Its colour in plots: `\"#0072B2\"` in quotes, or a name from CSS such as `teal`.").into("Appearance.Colour").or("color"),
}
