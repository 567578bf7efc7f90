// Client drives a client from conjure-go. It speaks the adapter protocol on stdin and stdout.
package main

import (
	"encoding/json"
	"io"
	"log"
	"os"
)

// constructors has the function that creates each service's client, by the service's full name. glue.go fills it.
var constructors = map[string]any{}

type request struct {
	ID                                        int64
	BaseURL, Package, Service, Endpoint, Auth string
	AuthKind                                  string
	Args                                      map[string]string
	Arguments                                 []argument
}

type argument struct {
	Name  string
	Plain []string
}

type outcome struct {
	ID          int64  `json:"id"`
	Status      int    `json:"status,omitempty"`
	Result      string `json:"result,omitempty"`
	Error       string `json:"error,omitempty"`
	Failure     string `json:"failure,omitempty"`
	Unsupported string `json:"unsupported,omitempty"`
}

func main() {
	if len(constructors) == 0 {
		log.Fatal("The adapter knows no service. Write its glue.go with the glue program, and build it again.")
	}
	requests, answers := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout)
	for {
		var next request
		if err := requests.Decode(&next); err == io.EOF {
			return
		} else if err != nil {
			log.Fatal(err)
		}
		answered, err := answer(next)
		if err != nil {
			answered = outcome{Unsupported: err.Error()}
		}
		answered.ID = next.ID
		if err := answers.Encode(answered); err != nil {
			log.Fatal(err)
		}
	}
}
