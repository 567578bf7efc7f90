module example.com/compliance

go 1.22
