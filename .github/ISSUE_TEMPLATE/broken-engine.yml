name: A broken engine
description: An engine fails, or gives wrong or missing results.
title: "[engine]: "
body:
  - type: input
    id: versions
    attributes:
      label: Versions
      description: What `fossick --version` prints, and the runtime that your program uses.
    validations:
      required: true
  - type: textarea
    id: problem
    attributes:
      label: What happened
      description: The engine, the query and the options, what you expected, and what you got.
    validations:
      required: true
  - type: textarea
    id: doctor
    attributes:
      label: What `fossick doctor <engine>` prints
      description: Run it on the network where the search fails. If it says `blocked`, the service is refusing your address, and fossick does not get around that.
      render: text
    validations:
      required: true
  - type: textarea
    id: recording
    attributes:
      label: A recording of the search
      description: |
        Run `fossick -e <engine> --record search.har <your query>`, zip the file and drop it here. It is written even if the search fails, and lets anyone run your search offline.

        Keys, cookies and passwords are redacted. **Your query, the results, a user name and your `--contact` stay in it**, so read it first.
