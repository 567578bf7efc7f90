// Server is an echo server on witchcraft, for code from conjure-go. It prints its URL once it listens.
package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"net"
	"net/http"
	"os"
	"time"

	"github.com/palantir/witchcraft-go-logging/wlog"
	"github.com/palantir/witchcraft-go-server/v2/config"
	"github.com/palantir/witchcraft-go-server/v2/witchcraft"
	"github.com/palantir/witchcraft-go-server/v2/wrouter"
)

type router = wrouter.Router

func main() {
	port := flag.Int("port", 0, "the port on 127.0.0.1; 0 takes a free one")
	verbose := flag.Bool("verbose", false, "print witchcraft's logs to stderr")
	flag.Parse()
	if len(services) == 0 {
		log.Fatal("The server knows no service. Write its glue.go with the glue program, and build it again.")
	}
	if !*verbose {
		wlog.SetDefaultLoggerProvider(wlog.NewNoopLoggerProvider())
	}
	address := freeAddress(*port)
	go announce(address)
	err := witchcraft.NewServer().
		WithInstallConfig(config.Install{
			ProductName:   "echo",
			UseConsoleLog: true,
			Server:        config.Server{Address: address.IP.String(), Port: address.Port},
		}).
		WithRuntimeConfig(config.Runtime{}).
		WithECVKeyProvider(witchcraft.ECVKeyNoOp()).
		WithSelfSignedCertificate().
		WithLoggerStdoutWriter(os.Stderr).
		WithMiddleware(nameRuntime).
		WithInitFunc(registerAll).
		Start()
	if err != nil {
		log.Fatal(err)
	}
}

func registerAll(_ context.Context, info witchcraft.InitInfo) (cleanUp func(), err error) {
	for _, register := range services {
		if err := register(info.Router); err != nil {
			return nil, err
		}
	}
	return nil, nil
}

// nameRuntime lets the kit suggest the right baseline, since witchcraft does not name itself.
func nameRuntime(response http.ResponseWriter, request *http.Request, next http.Handler) {
	response.Header().Set("Server", "witchcraft-go-server/2")
	next.ServeHTTP(response, request)
}

// freeAddress tries the port first, because witchcraft takes no listener and does not tell which port it was given.
func freeAddress(port int) *net.TCPAddr {
	trial, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1), Port: port})
	if err != nil {
		log.Fatal(err)
	}
	defer trial.Close()
	return trial.Addr().(*net.TCPAddr)
}

func announce(address *net.TCPAddr) {
	for {
		time.Sleep(50 * time.Millisecond)
		if connection, err := net.DialTCP("tcp", nil, address); err == nil {
			connection.Close()
			fmt.Printf("https://%s\n", address)
			return
		}
	}
}
