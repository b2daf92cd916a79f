# The native drivers of the LU benchmark. Debian: libmumps-seq-dev libsuitesparse-dev libopenblas-dev
CFLAGS = -O2 -Wall -Wextra -I/usr/include/suitesparse

all: target/mumps target/umfpack

target/mumps: LDLIBS = -ldmumps_seq -lcholmod
target/umfpack: LDLIBS = -lumfpack

target/%: %.c driver.c driver.h
	mkdir -p target
	$(CC) $(CFLAGS) -o $@ $< driver.c $(LDLIBS) -lm
