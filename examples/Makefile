# Lints the modules and the data, checks the .sid files, and converts the data to CBOR. Use it with make -j.
MODULES := $(wildcard *.yang)
# The newest file of each module. Those of earlier revisions may stay where they are.
NUMBERED := $(sort $(foreach file,$(wildcard *.sid),$(firstword $(subst @, ,$(file:.sid=)))))
SIDS := $(foreach name,$(NUMBERED),$(lastword $(sort $(wildcard $(name).sid $(name)@*.sid))))
DATA := $(wildcard *.json)
CBOR := $(DATA:%.json=out/%.cbor)

.PHONY: all lint sids clean
all: lint sids $(CBOR)

lint:
	yangsmith validate --strict $(MODULES)
	yangsmith validate --strict $(DATA) $(wildcard *.yid)

sids:
	yangsmith sid check --strict --no-notes $(SIDS)

# The depfile names the modules and .sid files that each result was made with.
out/%.cbor: %.json | out
	yangsmith convert --keys sid -o $@ --depfile $@.d $<

out:
	mkdir -p $@

clean:
	rm -rf out

-include $(CBOR:=.d)
