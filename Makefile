# The usual tasks. CMakeLists.txt holds the build itself.
PYTHON ?= /usr/bin/python3
CMAKE_FLAGS ?=
CONFIGURE = cmake -S . -G Ninja -DCMAKE_UNITY_BUILD=ON $(CMAKE_FLAGS)
SANITIZERS = test-address test-undefined test-thread

.PHONY: all setup demo deb wheel everything test $(SANITIZERS) lint bench clean

all:
	@$(CONFIGURE) -B build || { echo "If a package is missing, 'make setup' installs it." >&2; exit 1; }
	cmake --build build --target fairloft_program

setup:
	tools/install-packages build

demo: setup
	$(MAKE) all
	build/fairloft loft examples/blade.txt --point-tol 0.01 -o build/blade.step -o build/blade.html

deb: all
	tools/install-packages deb
	cmake --build build --target package

wheel:
	tools/install-packages build python wheel
	rm -rf build/setuptools build/plain
	FAIRLOFT_BUILD=build CMAKE_ARGS="$(CMAKE_FLAGS)" $(PYTHON) -m build --no-isolation --sdist --wheel --outdir build/plain
	$(PYTHON) packaging/bundle.py build/plain/*.whl dist
	mv build/plain/*.tar.gz dist

# tests/install builds copies of the tree, which find these objects in ccache.
everything:
	tools/install-packages build python test
	$(CONFIGURE) -B build -DFAIRLOFT_TESTS=ON -DFAIRLOFT_PYTHON=ON -DPython_EXECUTABLE=$(PYTHON) \
	  "-DCMAKE_CXX_COMPILER_LAUNCHER=env;CCACHE_BASEDIR=$(CURDIR);ccache"

# A rank of MPI spins while it waits, on a core that the other tests need.
test $(SANITIZERS): export OMPI_MCA_mpi_yield_when_idle = 1
test: everything
	tools/install-packages deb wheel
	cmake --build build
	ctest --test-dir build --parallel 2 --timeout 900 --output-on-failure
	$(PYTHON) -m pytest -ra -n auto

test-address: export LSAN_OPTIONS = suppressions=$(CURDIR)/tests/leaks.supp:print_suppressions=0
$(SANITIZERS): test-%:
	tools/install-packages build test
	$(CONFIGURE) -B build-$* -DCMAKE_BUILD_TYPE=None -DFAIRLOFT_TESTS=ON -DFAIRLOFT_SANITIZER=$*
	cmake --build build-$* --target fairloft_program fairloft_tests
	ctest --test-dir build-$* --parallel 2 --timeout 900 --output-on-failure
	FAIRLOFT_PROGRAM=build-$*/fairloft $(PYTHON) -m pytest -ra -n auto tests/app

lint: everything
	tools/install-packages lint
	nice -n 19 tools/lint

bench:
	tools/install-packages build test
	$(CONFIGURE) -B build -DFAIRLOFT_TESTS=ON
	cmake --build build --target fairloft_program fairloft_bench
	build/bench/fairloft_bench
	$(PYTHON) bench/fitpack.py
	$(PYTHON) bench/program.py build/fairloft

clean:
	rm -rf build build-* dist
