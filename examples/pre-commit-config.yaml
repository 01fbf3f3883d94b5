# Save as .pre-commit-config.yaml. yangsmith must be installed; add -p FOLDER if the modules are not beside the data.
repos:
  - repo: local
    hooks:
      # Apart from the data: among other files, a module would be taken as their schema.
      - id: yang-modules
        name: YANG modules
        entry: yangsmith validate --strict --
        language: system
        files: \.(yang|yin)$
      - id: yang-data
        name: YANG data, SIDs and packages
        entry: yangsmith validate --strict --
        language: system
        files: \.(yid|sid|ypkg|json|xml|cbor)$
