package main

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// api is the packages that conjure-go generated. The compiler supplies their signatures, so this program does not have
// to know which Go type stands for which Conjure type.
type api []*types.Package

func loadAPI(folder string) (api, error) {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return nil, err
	}
	list := exec.Command("go", "list", "-export", "-f", "{{.ImportPath}}\t{{.Export}}", filepath.Join(folder, "..."))
	list.Stderr = os.Stderr
	listed, err := list.Output()
	if err != nil {
		return nil, fmt.Errorf("cannot compile the code in %s: %w", folder, err)
	}
	var packages api
	compiled := map[string]string{}
	loader := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(compiled[path])
	})
	for _, line := range strings.FieldsFunc(string(listed), func(r rune) bool { return r == '\n' }) {
		path, file, _ := strings.Cut(line, "\t")
		compiled[path] = file
		loaded, err := loader.Import(path)
		if err != nil {
			return nil, err
		}
		packages = append(packages, loaded)
	}
	return packages, nil
}

// function finds the function that was generated for a definition. The pattern gives its name, as in "New%sClient".
func (a api) function(pattern string, wanted definition) (*types.Func, error) {
	name := fmt.Sprintf(pattern, wanted.Name)
	var best *types.Func
	for _, each := range a {
		found, ok := each.Scope().Lookup(name).(*types.Func)
		if ok && (best == nil || fit(each, wanted) > fit(best.Pkg(), wanted)) {
			best = found
		}
	}
	if best == nil {
		return nil, fmt.Errorf("the generated code has no %s. Was it generated from this IR, and with --server for a server?", name)
	}
	return best, nil
}

// fit counts the last parts that the two package names share, because conjure-go drops the first parts of a long name.
func fit(generated *types.Package, wanted definition) int {
	have, want := strings.Split(generated.Path(), "/"), strings.Split(wanted.Package, ".")
	shared := 0
	for shared < min(len(have), len(want)) && strings.TrimSuffix(have[len(have)-1-shared], "_") == want[len(want)-1-shared] {
		shared++
	}
	return shared
}
