package model

// Group is a named set: the regions of a player, or the trades of a project.
type Group struct {
	Name    string   `json:"name"`
	Members []string `json:"members"`
}
