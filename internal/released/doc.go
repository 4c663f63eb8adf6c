// Package released holds, in its tests, the two promises made of each release: its commands,
// flags, exit codes and JSON keys stay, and the files that it wrote open whole.
//
// Each folder in testdata is named after a released commit, and holds what that commit's program
// made of the files in its folder input. To add a release, give it such a folder and run
//
//	go test ./internal/released -run Record -program PATH -commit COMMIT
//
// The script .ci/api compares the exported Go names with those of the same commits.
package released
