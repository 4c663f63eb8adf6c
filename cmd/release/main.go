// Command release builds the archives of a release, with their checksums, from the repository's root:
//
//	go run ./cmd/release -version 1.0.0
package main

import (
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

const allTargets = "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64,windows/arm64"

func main() {
	version := flag.String("version", "", "the version, such as 1.0.0")
	out := flag.String("out", "dist", "the folder to write")
	targets := flag.String("targets", allTargets, "the systems to build for")
	flag.Parse()
	if err := release(".", *version, *out, strings.Split(*targets, ",")); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

// release writes an archive for each target, and SHA256SUMS.
func release(root, version, out string, targets []string) error {
	if !regexp.MustCompile(`^v?[0-9][0-9A-Za-z.+-]*$`).MatchString(version) {
		return errors.New("give -version, such as 1.0.0")
	}
	manual, err := readManual(root)
	if err = errors.Join(err, os.MkdirAll(out, 0o777)); err != nil {
		return err
	}
	var sums strings.Builder
	for _, target := range targets {
		system, processor, ok := strings.Cut(target, "/")
		if !ok {
			return fmt.Errorf("the target %q is not like linux/amd64", target)
		}
		name, content, err := toolchain{root, system, processor}.archive(version, manual)
		if err == nil {
			err = os.WriteFile(filepath.Join(out, name), content, 0o666)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(content), name)
		fmt.Println("Wrote", filepath.Join(out, name))
	}
	return os.WriteFile(filepath.Join(out, "SHA256SUMS"), []byte(sums.String()), 0o666)
}

// readManual returns the README, the licence and docs/.
func readManual(root string) ([]member, error) {
	var members []member
	tree := os.DirFS(root)
	for _, top := range []string{"README.md", "LICENSE", "docs"} {
		err := fs.WalkDir(tree, top, func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				return err
			}
			content, err := fs.ReadFile(tree, path)
			members = append(members, member{path, 0o644, content})
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return members, nil
}

// toolchain runs the go command for one target.
type toolchain struct{ root, system, processor string }

func (t toolchain) run(args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Stderr = t.root, os.Stderr
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+t.system, "GOARCH="+t.processor)
	out, err := cmd.Output()
	return strings.TrimSpace(string(out)), err
}

// archive builds the program and packs it with the manual and the notices.
func (t toolchain) archive(version string, manual []member) (name string, content []byte, err error) {
	dir, err := os.MkdirTemp("", "intertie-release-")
	if err != nil {
		return "", nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	program, suffix, pack := "intertie", ".tar.gz", packTar
	if t.system == "windows" {
		program, suffix, pack = "intertie.exe", ".zip", packZip
	}
	path := filepath.Join(dir, program)
	if _, err := t.run("build", "-trimpath", "-ldflags=-s -w -X main.version="+version, "-o", path, "./cmd/intertie"); err != nil {
		return "", nil, err
	}
	binary, err := os.ReadFile(path)
	if err != nil {
		return "", nil, err
	}
	notices, err := t.notices()
	if err != nil {
		return "", nil, err
	}
	folder := fmt.Sprintf("intertie-%s-%s-%s", version, t.system, t.processor)
	content, err = pack(folder, append([]member{{program, 0o755, binary}, {"THIRD-PARTY-NOTICES.txt", 0o644, notices}}, manual...))
	return folder + suffix, content, err
}
