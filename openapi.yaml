openapi: 3.1.0
info:
  title: vial-judge
  description: |-
    Solves and judges "Señalizando un camino..." (task `vial`), by Laura Rivero, Olimpíada Informática Argentina 2022.
    A truck moves road signs to where they belong. Send an instance, and the service returns the least cost and, if you ask, the route.
    It also validates tests, judges outputs and scores submissions. It never runs submitted code.

    To start, open `POST /v1/solve` below and press Execute, or run this with your service's address:

    ```
    $ curl --data-binary '9 4 1 1  A 0  10 A  30 a' http://127.0.0.1:8080/v1/solve
    {"cost":4000178,"distance":1000040,"operations":2}
    ```

    The content of a body decides how it is read, whatever its Content-Type says. The one exception is a file's text in a JSON string, which needs `application/json`. A body may be compressed with `Content-Encoding: gzip`.
    Every reply has an `x-request-id`, and every error is a problem document with a stable `code`.

    <details><summary>The error codes</summary>

    Those with status 200 are found only by `/v1/validate`.

    - 200: `not_ascii`, `line_ending`, `spacing`, `blank_line`, `final_newline`, `line_shape`, `not_canonical`, `not_in_subtask`
    - 400: `empty_input`, `invalid_encoding`, `invalid_gzip`, `invalid_multipart`, `invalid_json`, `unexpected_token`, `unexpected_end`, `trailing_text`, `invalid_query`, `upload_broken`
    - 401: `unauthorized`
    - 404: `not_found`, `unknown_test`
    - 405: `method_not_allowed`
    - 408: `upload_timeout`
    - 409: `wrong_fingerprint`
    - 412: `precondition_failed`
    - 413: `body_too_large`
    - 415: `unknown_encoding`
    - 422: `out_of_range`, `invalid_type`, `duplicate_type`, `undeclared_type`, `not_a_letter`, `duplicate_position`, `unbalanced`, `length_mismatch`, `unknown_key`, `missing_key`, `duplicate_key`, `wrong_type`, `not_whole`, `unknown_test`, `unknown_verdict`, `edition_mismatch`, `ambiguous_edition`
    - 500: `internal_error`
    - 503: `queue_full`, `memory_full`, `too_many_connections`, `shutting_down`, `starting_up`

    </details>
  version: 0.1.6
servers:
- url: .
  description: This service
paths:
  /v1/solve:
    post:
      tags:
      - solving
      summary: Solve an instance
      description: Returns the least cost and, if asked, a route that has it. The same instance always gives the same bytes.
      operationId: solve
      parameters:
      - name: route
        in: query
        description: Add the steps of an optimal route, in JSON or text.
        required: false
        schema:
          type: boolean
      - name: format
        in: query
        description: The form of the reply. Without it, `Accept` decides, and then JSON is the default.
        required: false
        schema:
          type: string
          enum:
          - text
          - json
          - svg
      - name: details
        in: query
        description: Add facts about the instance, in JSON.
        required: false
        schema:
          type: boolean
      - name: lang
        in: query
        description: The language of messages. Without it `Accept-Language` decides, but the diagram is in English.
        required: false
        schema:
          type: string
          enum:
          - en
          - es
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Input'
            example:
              C: 40
              K: 340
              cuantos:
              - 0
              - 0
              - 2
              - 0
              - 1
              - 1
              - 4
              - 0
              pos:
              - 57606
              - 10900
              - 11650
              - 50254
              - 27592
              - 27713
              - 28306
              - 50254
              - 52010
              - 58000
              - 80000
              - 80000
              - 80001
              - 80001
              queHay: AaACGGgcgaJcjC
              tipo: CLGAHJPZ
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/FileUpload'
          multipart/mixed:
            schema:
              $ref: '#/components/schemas/FileUpload'
          text/plain:
            schema:
              type: string
            example: |
              340 40 8 7
              C 0
              L 0
              G 2
              A 0
              H 1
              J 1
              P 4
              Z 0
              57606 A
              10900 a
              11650 A
              50254 C
              27592 G
              27713 G
              28306 g
              50254 c
              52010 g
              58000 a
              80000 J
              80000 c
              80001 j
              80001 C
        required: true
      responses:
        '200':
          description: The solution
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Solution'
            text/plain:
              schema:
                type: string
              example: |
                40035600
            image/svg+xml:
              schema:
                type: string
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '408':
          $ref: '#/components/responses/TooSlow'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnknownEncoding'
        '422':
          $ref: '#/components/responses/Invalid'
        '500':
          $ref: '#/components/responses/Bug'
        '503':
          $ref: '#/components/responses/NoRoom'
      security:
      - token: []
      - {}
  /v1/validate:
    post:
      tags:
      - judging
      summary: Validate a test file
      description: |-
        Grader text must have the one canonical layout. JSON is held to the constraints alone.
        An invalid file is a result, not an error: it gets status 200 and its faults.
      operationId: validate
      parameters:
      - name: lang
        in: query
        description: The language of messages. Without it `Accept-Language` decides, but the diagram is in English.
        required: false
        schema:
          type: string
          enum:
          - en
          - es
      requestBody:
        description: Any file, an empty one too, as the body or as the one part of a multipart upload. As `application/json`, one string is taken as the file's text
        content:
          text/plain:
            schema:
              type: string
            example: |
              340 40 8 7
              C 0
              L 0
              G 2
              A 0
              H 1
              J 1
              P 4
              Z 0
              57606 A
              10900 a
              11650 A
              50254 C
              27592 G
              27713 G
              28306 g
              50254 c
              52010 g
              58000 a
              80000 J
              80000 c
              80001 j
              80001 C
          application/json:
            schema:
              $ref: '#/components/schemas/Instance'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/FileUpload'
        required: true
      responses:
        '200':
          description: The file's subtasks, or its faults
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Validation'
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '408':
          $ref: '#/components/responses/TooSlow'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnknownEncoding'
        '500':
          $ref: '#/components/responses/Bug'
        '503':
          $ref: '#/components/responses/NoRoom'
      security:
      - token: []
      - {}
  /v1/check:
    post:
      tags:
      - judging
      summary: Judge an output, a route or both
      description: Every verdict comes with status 200. A bad `input` is the judge's fault, and gets an error.
      operationId: check
      parameters:
      - name: lang
        in: query
        description: The language of messages. Without it `Accept-Language` decides, but the diagram is in English.
        required: false
        schema:
          type: string
          enum:
          - en
          - es
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Attempt'
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/AttemptUpload'
          multipart/mixed:
            schema:
              $ref: '#/components/schemas/AttemptUpload'
        required: true
      responses:
        '200':
          description: The verdict
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Judgement'
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '408':
          $ref: '#/components/responses/TooSlow'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnknownEncoding'
        '422':
          $ref: '#/components/responses/Invalid'
        '500':
          $ref: '#/components/responses/Bug'
        '503':
          $ref: '#/components/responses/NoRoom'
      security:
      - token: []
      - {}
  /v1/languages:
    get:
      tags:
      - suite
      summary: List the languages
      description: Each entry says how a judge's worker builds and runs a submission. The service itself runs nothing.
      operationId: languages
      parameters:
      - name: lang
        in: query
        description: The language of messages. Without it `Accept-Language` decides, but the diagram is in English.
        required: false
        schema:
          type: string
          enum:
          - en
          - es
      - name: fingerprint
        in: query
        description: The contest's fingerprint, as in `/v1/tests`. A server with another seed answers 409.
        required: false
        schema:
          type: string
      - name: edition
        in: query
        description: The contest's edition, as in `/v1/tests`. A server gives any edition that it knows, whichever is its own.
        required: false
        schema:
          type: integer
          maximum: 3
          minimum: 1
      responses:
        '200':
          description: A recipe for each language and form
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LanguageList'
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '409':
          $ref: '#/components/responses/OtherSeed'
        '500':
          $ref: '#/components/responses/Bug'
        '503':
          $ref: '#/components/responses/NoRoom'
      security:
      - token: []
      - {}
  /v1/tests:
    get:
      tags:
      - suite
      summary: List the tests
      operationId: tests
      parameters:
      - name: lang
        in: query
        description: The language of messages. Without it `Accept-Language` decides, but the diagram is in English.
        required: false
        schema:
          type: string
          enum:
          - en
          - es
      - name: fingerprint
        in: query
        description: The contest's fingerprint, as in `/v1/tests`. A server with another seed answers 409.
        required: false
        schema:
          type: string
      - name: edition
        in: query
        description: The contest's edition, as in `/v1/tests`. A server gives any edition that it knows, whichever is its own.
        required: false
        schema:
          type: integer
          maximum: 3
          minimum: 1
      responses:
        '200':
          description: The suite, in order
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/TestList'
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '409':
          $ref: '#/components/responses/OtherSeed'
        '500':
          $ref: '#/components/responses/Bug'
        '503':
          $ref: '#/components/responses/NoRoom'
      security:
      - token: []
      - {}
  /v1/tests/{name}/input:
    get:
      tags:
      - suite
      summary: Get a test's input
      operationId: input
      parameters:
      - name: name
        in: path
        description: A name from `/v1/tests`
        required: true
        schema:
          type: string
        example: sample
      - name: lang
        in: query
        description: The language of messages. Without it `Accept-Language` decides, but the diagram is in English.
        required: false
        schema:
          type: string
          enum:
          - en
          - es
      - name: fingerprint
        in: query
        description: The contest's fingerprint, as in `/v1/tests`. A server with another seed answers 409.
        required: false
        schema:
          type: string
      - name: If-None-Match
        in: header
        description: The `ETag` of an earlier reply. If the file is the same, the status is 304.
        required: false
        schema:
          type: string
      - name: edition
        in: query
        description: The contest's edition, as in `/v1/tests`. A server gives any edition that it knows, whichever is its own.
        required: false
        schema:
          type: integer
          maximum: 3
          minimum: 1
      responses:
        '200':
          description: Grader text
          content:
            text/plain:
              schema:
                type: string
              example: |
                340 40 8 7
                C 0
                L 0
                G 2
                A 0
                H 1
                J 1
                P 4
                Z 0
                57606 A
                10900 a
                11650 A
                50254 C
                27592 G
                27713 G
                28306 g
                50254 c
                52010 g
                58000 a
                80000 J
                80000 c
                80001 j
                80001 C
        '304':
          description: The file still has that `ETag`
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '404':
          $ref: '#/components/responses/UnknownTest'
        '409':
          $ref: '#/components/responses/OtherSeed'
        '412':
          $ref: '#/components/responses/OtherVersion'
        '500':
          $ref: '#/components/responses/Bug'
        '503':
          $ref: '#/components/responses/NoRoom'
      security:
      - token: []
      - {}
  /v1/tests/{name}/answer:
    get:
      tags:
      - suite
      summary: Get a test's answer
      operationId: answer
      parameters:
      - name: name
        in: path
        description: A name from `/v1/tests`
        required: true
        schema:
          type: string
        example: sample
      - name: lang
        in: query
        description: The language of messages. Without it `Accept-Language` decides, but the diagram is in English.
        required: false
        schema:
          type: string
          enum:
          - en
          - es
      - name: fingerprint
        in: query
        description: The contest's fingerprint, as in `/v1/tests`. A server with another seed answers 409.
        required: false
        schema:
          type: string
      - name: If-None-Match
        in: header
        description: The `ETag` of an earlier reply. If the file is the same, the status is 304.
        required: false
        schema:
          type: string
      - name: edition
        in: query
        description: The contest's edition, as in `/v1/tests`. A server gives any edition that it knows, whichever is its own.
        required: false
        schema:
          type: integer
          maximum: 3
          minimum: 1
      responses:
        '200':
          description: The least cost
          content:
            text/plain:
              schema:
                type: string
              example: |
                40035600
        '304':
          description: The file still has that `ETag`
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '404':
          $ref: '#/components/responses/UnknownTest'
        '409':
          $ref: '#/components/responses/OtherSeed'
        '412':
          $ref: '#/components/responses/OtherVersion'
        '500':
          $ref: '#/components/responses/Bug'
        '503':
          $ref: '#/components/responses/NoRoom'
      security:
      - token: []
      - {}
  /v1/score:
    post:
      tags:
      - suite
      summary: Score a submission
      description: A subtask gives all its points if every one of its tests is accepted, and otherwise none.
      operationId: score
      parameters:
      - name: lang
        in: query
        description: The language of messages. Without it `Accept-Language` decides, but the diagram is in English.
        required: false
        schema:
          type: string
          enum:
          - en
          - es
      - name: fingerprint
        in: query
        description: The contest's fingerprint, as in `/v1/tests`. A server with another seed answers 409.
        required: false
        schema:
          type: string
      - name: edition
        in: query
        description: The contest's edition, as in `/v1/tests`. A server gives any edition that it knows, whichever is its own.
        required: false
        schema:
          type: integer
          maximum: 3
          minimum: 1
      requestBody:
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Submission'
        required: true
      responses:
        '200':
          description: The score
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Score'
        '400':
          $ref: '#/components/responses/Unreadable'
        '401':
          $ref: '#/components/responses/Unauthorized'
        '408':
          $ref: '#/components/responses/TooSlow'
        '409':
          $ref: '#/components/responses/OtherSeed'
        '413':
          $ref: '#/components/responses/TooLarge'
        '415':
          $ref: '#/components/responses/UnknownEncoding'
        '422':
          $ref: '#/components/responses/Invalid'
        '500':
          $ref: '#/components/responses/Bug'
        '503':
          $ref: '#/components/responses/NoRoom'
      security:
      - token: []
      - {}
  /healthz:
    get:
      tags:
      - operations
      summary: Liveness
      operationId: healthz
      responses:
        '200':
          description: The process answers
          content:
            text/plain:
              schema:
                type: string
              example: |
                ok
  /readyz:
    get:
      tags:
      - operations
      summary: Readiness
      operationId: readyz
      responses:
        '200':
          description: The service can score
          content:
            text/plain:
              schema:
                type: string
              example: |
                ready
        '503':
          description: It is still making its answer keys, or is shutting down
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
  /metrics:
    get:
      tags:
      - operations
      summary: Prometheus metrics
      operationId: metrics
      responses:
        '200':
          description: The metrics
          content:
            application/openmetrics-text:
              schema:
                type: string
                format: binary
                description: OpenMetrics text.
components:
  schemas:
    Attempt:
      type: object
      description: An instance with an output, a route or both.
      required:
      - input
      properties:
        input:
          $ref: '#/components/schemas/Input'
        output:
          description: What the program printed, as a string. An integer is read too.
        route:
          description: A route as text, an array of `Step` or a `Solution`. Other contents are the contestant's fault, and get a verdict.
      examples:
      - input:
          C: 40
          K: 340
          cuantos:
          - 0
          - 0
          - 2
          - 0
          - 1
          - 1
          - 4
          - 0
          pos:
          - 57606
          - 10900
          - 11650
          - 50254
          - 27592
          - 27713
          - 28306
          - 50254
          - 52010
          - 58000
          - 80000
          - 80000
          - 80001
          - 80001
          queHay: AaACGGgcgaJcjC
          tipo: CLGAHJPZ
        output: |
          40035600
    AttemptUpload:
      type: object
      description: The same as files.
      required:
      - input
      properties:
        input:
          type: string
          format: binary
        output:
          type: string
          format: binary
        route:
          type: string
          format: binary
    Details:
      type: object
      description: Facts about the instance that explain its cost.
      required:
      - K
      - C
      - N
      - detours
      - subtasks
      properties:
        K:
          type: integer
          format: int32
          description: The cost of one operation.
          minimum: 0
        C:
          type: integer
          format: int32
          description: The cost of one metre.
          minimum: 0
        N:
          type: integer
          description: The number of signs.
          minimum: 0
        detours:
          type: integer
          description: The number of stretches that are driven three times.
          minimum: 0
        subtasks:
          type: array
          items:
            type: integer
            format: int32
            minimum: 0
          description: The subtasks whose conditions the instance meets.
    Fault:
      type: object
      description: A fault in an input, with its place.
      required:
      - code
      - detail
      properties:
        code:
          type: string
          description: A stable name for the kind of fault.
        detail:
          type: string
          description: What was found and what was expected.
        line:
          type: integer
          description: The line at fault, counted from 1.
          minimum: 0
        pointer:
          type: string
          description: The JSON value at fault, as an RFC 6901 pointer.
    FileUpload:
      type: object
      description: One file, under any part name.
      required:
      - file
      properties:
        file:
          type: string
          format: binary
    Input:
      oneOf:
      - type: string
      - $ref: '#/components/schemas/Instance'
      description: Grader text in a string, or an instance as an object.
    Instance:
      type: object
      description: An instance, under the names of the statement's function. Keys may be in any letter case.
      required:
      - K
      - C
      - tipo
      - cuantos
      - pos
      - queHay
      properties:
        K:
          type: integer
          format: int32
          description: The cost of one removal or installation.
          maximum: 1000
          minimum: 1
        C:
          type: integer
          format: int32
          description: The cost of one metre.
          maximum: 500
          minimum: 1
        tipo:
          type: string
          description: The types, each once. An array of letters is read too.
          pattern: ^[A-Z]{1,26}$
        cuantos:
          type: array
          items:
            type: integer
            format: int32
            minimum: 0
          description: 'The spares of each type: at most 100, unless every count equals N.'
          maxItems: 26
          minItems: 1
        pos:
          type: array
          items:
            $ref: '#/components/schemas/Position'
          description: The position of each item.
          maxItems: 400000
          minItems: 2
        queHay:
          type: string
          description: 'Each item''s type: lower case if the sign stands there, upper case if it is wanted there.'
          pattern: ^[A-Za-z]+$
        T:
          type: integer
          format: int32
          description: The number of types, which must agree with the data.
          minimum: 0
        N:
          type: integer
          format: int32
          description: The number of signs, which must agree with the data.
          minimum: 0
      examples:
      - C: 40
        K: 340
        cuantos:
        - 0
        - 0
        - 2
        - 0
        - 1
        - 1
        - 4
        - 0
        pos:
        - 57606
        - 10900
        - 11650
        - 50254
        - 27592
        - 27713
        - 28306
        - 50254
        - 52010
        - 58000
        - 80000
        - 80000
        - 80001
        - 80001
        queHay: AaACGGgcgaJcjC
        tipo: CLGAHJPZ
    Judgement:
      type: object
      description: Only `verdict`, `message` and `step` are safe to show during a contest.
      required:
      - verdict
      - message
      - expected
      properties:
        verdict:
          $ref: '#/components/schemas/Verdict'
        message:
          type: string
          description: The reason, for the contestant. It never gives away the answer.
        expected:
          type: integer
          format: int32
          description: The least cost.
          minimum: 0
        step:
          type: integer
          description: The first illegal step of the route, counted from 1.
          minimum: 0
        excess:
          type: integer
          format: int64
          description: How much more a legal route costs than the least.
          minimum: 0
        hint:
          type: string
          description: 'For a coach: the likely causes of this wrong number, and a route''s excess.'
        mistakes:
          type: array
          items:
            type: string
          description: Stable names for the mistakes in the hint.
      examples:
      - expected: 40035600
        message: The cost is right.
        verdict: accepted
    LanguageInfo:
      type: object
      description: How to build and run a submission on Linux.
      required:
      - id
      - form
      - source
      - files
      - compile
      - run
      - time_seconds
      - memory_mib
      - stack_mib
      - clock_factor
      - threads
      - open_files
      - output_mib
      - file_mib
      - compile_seconds
      - compile_mib
      properties:
        id:
          type: string
          description: '`cpp`, `java` or `python`, as in the `limits` of `/v1/tests`.'
        form:
          type: string
          description: '`function` or `whole_program`.'
        source:
          type: string
          description: The name to save the submission under, in an empty folder.
        files:
          type: object
          description: The text of each file to write beside it, under its name.
          additionalProperties:
            type: string
          propertyNames:
            type: string
        compile:
          type: array
          items:
            type: string
          description: The command to run once in that folder, with no shell. If it fails, every test is a `compile_error`.
        run:
          type: array
          items:
            type: string
          description: The command to run there on each test, with no shell.
        time_seconds:
          type: integer
          format: int32
          description: Processor time for each test.
          minimum: 0
        memory_mib:
          type: integer
          format: int32
          description: Memory in use.
          minimum: 0
        stack_mib:
          type: integer
          format: int32
          description: A soft limit on the stack. Set no hard one, because a program may raise its own.
          minimum: 0
        address_space_mib:
          type: integer
          format: int32
          description: An address space with room for the stacks of all its `threads`. If it is absent, set none.
          minimum: 0
        clock_factor:
          type: integer
          format: int32
          description: Working and sleeping together may take this many times the limit on processor time.
          minimum: 0
        threads:
          type: integer
          format: int32
          description: Threads at once, in all its processes.
          minimum: 0
        open_files:
          type: integer
          format: int32
          description: A hard limit on the open files of each process.
          minimum: 0
        output_mib:
          type: integer
          format: int32
          description: Standard output.
          minimum: 0
        file_mib:
          type: integer
          format: int32
          description: Each file that it writes.
          minimum: 0
        compile_seconds:
          type: integer
          format: int32
          description: Processor time for `compile`.
          minimum: 0
        compile_mib:
          type: integer
          format: int32
          description: Memory in use for `compile`, and each file that it writes.
          minimum: 0
    LanguageList:
      type: object
      required:
      - version
      - languages
      properties:
        version:
          type: string
          description: The release of the service that gave these recipes.
        languages:
          type: array
          items:
            $ref: '#/components/schemas/LanguageInfo'
          description: Each language, in each form.
      examples:
      - languages:
        - address_space_mib: 164352
          clock_factor: 3
          compile:
          - g++
          - -DEVAL
          - -std=gnu++17
          - -O2
          - -o
          - solucion
          - vial.cpp
          compile_mib: 1024
          compile_seconds: 60
          file_mib: 64
          files: {}
          form: whole_program
          id: cpp
          memory_mib: 512
          open_files: 1024
          output_mib: 1
          run:
          - ./solucion
          source: vial.cpp
          stack_mib: 512
          threads: 256
          time_seconds: 2
        version: 0.1.6
    Limits:
      type: object
      description: What a program may use on each test.
      required:
      - time_seconds
      - memory_mib
      properties:
        time_seconds:
          type: object
          description: Processor time, under `cpp`, `java` and `python`.
          additionalProperties:
            type: integer
            format: int32
            minimum: 0
          propertyNames:
            type: string
        memory_mib:
          type: integer
          format: int32
          description: Memory in use, all of which may be stack.
          minimum: 0
    Position:
      type: integer
      format: int32
      description: Metres from the start of the road.
      maximum: 999999
      minimum: 1
    Problem:
      allOf:
      - type: object
        description: A fault in an input, with its place.
        required:
        - code
        - detail
        properties:
          code:
            type: string
            description: A stable name for the kind of fault.
          detail:
            type: string
            description: What was found and what was expected.
          line:
            type: integer
            description: The line at fault, counted from 1.
            minimum: 0
          pointer:
            type: string
            description: The JSON value at fault, as an RFC 6901 pointer.
      - type: object
        required:
        - status
        - title
        properties:
          status:
            type: integer
            format: int32
            description: The HTTP status.
            minimum: 0
          title:
            type: string
            description: Its reason phrase.
      description: An RFC 9457 problem document.
    Score:
      type: object
      description: The result of a whole submission.
      required:
      - score
      - edition
      - fingerprint
      - subtasks
      - tests
      properties:
        score:
          type: integer
          format: int32
          description: Out of 100.
          minimum: 0
        edition:
          type: integer
          format: int32
          description: The edition of the suite that it was scored on.
          minimum: 0
        fingerprint:
          type: string
          description: The fingerprint of the seed that it was scored on.
        subtasks:
          type: array
          items:
            $ref: '#/components/schemas/SubtaskScore'
        tests:
          type: array
          items:
            $ref: '#/components/schemas/TestVerdict'
          description: Every test of that edition, in order.
      examples:
      - edition: 3
        fingerprint: 7b7984aea458ef88
        score: 7
        subtasks:
        - id: 1
          max_points: 7
          points: 7
        - id: 2
          max_points: 22
          points: 0
        tests:
        - name: sample
          verdict: wrong_answer
        - name: plenty-one-sign
          verdict: accepted
    Solution:
      type: object
      description: The least cost of an instance.
      required:
      - cost
      - distance
      - operations
      properties:
        cost:
          type: integer
          format: int32
          description: K × operations + C × distance.
          minimum: 0
        distance:
          type: integer
          format: int32
          description: The metres driven.
          minimum: 0
        operations:
          type: integer
          format: int32
          description: The number of removals and installations.
          minimum: 0
        details:
          $ref: '#/components/schemas/Details'
          description: Only with `details=true`.
        route:
          type: array
          items:
            $ref: '#/components/schemas/Step'
          description: 'Only with `route=true`: the steps of an optimal route.'
      examples:
      - cost: 40035600
        distance: 1000788
        operations: 12
    Step:
      type: object
      description: One thing that the truck does. Positions are in metres, and a sign is its type's upper-case letter.
      required:
      - action
      properties:
        action:
          type: string
          description: A move has `from` and `to`. The other two have `sign` and `at`.
          enum:
          - move
          - remove
          - install
        from:
          type: integer
          format: int32
          description: Where a move starts.
          minimum: 0
        to:
          type: integer
          format: int32
          description: Where a move ends.
          minimum: 0
        sign:
          type: string
          description: What is removed or installed.
        at:
          type: integer
          format: int32
          description: Where it is removed or installed.
          minimum: 0
    Submission:
      type: object
      description: How one submission did on the tests. A test with neither an output nor a verdict is `missing`.
      required:
      - outputs
      properties:
        outputs:
          type: object
          description: Each output, as a string or an integer, under its test's name.
          additionalProperties: {}
          propertyNames:
            type: string
        edition:
          type:
          - integer
          - 'null'
          description: The edition to score on, which the query may name too. Without it, the service's own is used, unless an older one that has all these tests would give another score. Then the reply is 422.
          maximum: 3
          minimum: 1
        verdicts:
          type: object
          description: The verdict on each run that failed, under its test's name. It stands over an output, and may not be `accepted`.
          additionalProperties:
            $ref: '#/components/schemas/Verdict'
          propertyNames:
            type: string
        fingerprint:
          type: string
          description: The fingerprint of the tests that were run, which the query may name too. A server with another seed answers 409.
      examples:
      - edition: 3
        outputs:
          sample: |
            40035600
        verdicts:
          plenty-one-sign: time_limit_exceeded
    SubtaskInfo:
      type: object
      required:
      - id
      - max_points
      properties:
        id:
          type: integer
          format: int32
          minimum: 0
        max_points:
          type: integer
          format: int32
          minimum: 0
    SubtaskScore:
      type: object
      required:
      - id
      - points
      - max_points
      properties:
        id:
          type: integer
          format: int32
          minimum: 0
        points:
          type: integer
          format: int32
          minimum: 0
        max_points:
          type: integer
          format: int32
          minimum: 0
    TestInfo:
      type: object
      required:
      - name
      - subtasks
      - description
      properties:
        name:
          type: string
        subtasks:
          type: array
          items:
            type: integer
            format: int32
            minimum: 0
          description: Every subtask that the test counts for.
        description:
          type: string
    TestList:
      type: object
      required:
      - edition
      - fingerprint
      - subtasks
      - limits
      - tests
      properties:
        edition:
          type: integer
          format: int32
          description: The edition that was asked for, or else the one that the service was started with.
          minimum: 0
        fingerprint:
          type: string
          description: A short digest of its seed, the same in every edition and release.
        subtasks:
          type: array
          items:
            $ref: '#/components/schemas/SubtaskInfo'
        limits:
          $ref: '#/components/schemas/Limits'
        tests:
          type: array
          items:
            $ref: '#/components/schemas/TestInfo'
      examples:
      - edition: 3
        fingerprint: 7b7984aea458ef88
        limits:
          memory_mib: 512
          time_seconds:
            cpp: 2
            java: 4
            python: 4
        subtasks:
        - id: 1
          max_points: 7
        - id: 2
          max_points: 22
        - id: 3
          max_points: 20
        - id: 4
          max_points: 21
        - id: 5
          max_points: 30
        tests:
        - description: The statement's example
          name: sample
          subtasks:
          - 3
          - 5
    TestVerdict:
      type: object
      required:
      - name
      - verdict
      properties:
        name:
          type: string
        verdict:
          $ref: '#/components/schemas/Verdict'
    Validation:
      type: object
      description: The verdict on a test file.
      required:
      - valid
      - subtasks
      - problems
      properties:
        valid:
          type: boolean
        subtasks:
          type: array
          items:
            type: integer
            format: int32
            minimum: 0
          description: The subtasks that a valid file belongs to.
        problems:
          type: array
          items:
            $ref: '#/components/schemas/Fault'
          description: The first 100 faults, in order.
        truncated:
          type: boolean
          description: Present when there are more faults than those listed.
      examples:
      - problems: []
        subtasks:
        - 3
        - 5
        valid: true
    Verdict:
      type: string
      description: '`missing` comes only from scoring. Those after it come from whoever ran the program.'
      enum:
      - accepted
      - wrong_answer
      - presentation_error
      - missing
      - time_limit_exceeded
      - runtime_error
      - memory_limit_exceeded
      - compile_error
  responses:
    Bug:
      description: The service failed on this request
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          examples:
            internal_error:
              value:
                code: internal_error
                detail: a bug in the service; please report the x-request-id
                status: 500
                title: Internal Server Error
    Invalid:
      description: The body is readable, and breaks a rule
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          examples:
            duplicate_position:
              value:
                code: duplicate_position
                detail: line 21 already has a sign standing at 80000
                line: 22
                status: 422
                title: Unprocessable Entity
            out_of_range:
              value:
                code: out_of_range
                detail: 'out of range: a position is 1 to 999999, found 1000000'
                line: 19
                status: 422
                title: Unprocessable Entity
    NoRoom:
      description: There is no room now; try again
      headers:
        Retry-After:
          schema:
            type: integer
            format: int32
            minimum: 0
          description: Seconds to wait
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          examples:
            memory_full:
              value:
                code: memory_full
                detail: too many large requests are under way; try again
                status: 503
                title: Service Unavailable
            queue_full:
              value:
                code: queue_full
                detail: no worker came free in time; try again
                status: 503
                title: Service Unavailable
            shutting_down:
              value:
                code: shutting_down
                detail: the service is shutting down; try again
                status: 503
                title: Service Unavailable
            too_many_connections:
              value:
                code: too_many_connections
                detail: too many connections; try again
                status: 503
                title: Service Unavailable
    OtherSeed:
      description: The server has another seed
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          examples:
            wrong_fingerprint:
              value:
                code: wrong_fingerprint
                detail: 'this server''s tests have the fingerprint 7b7984aea458ef88, and not `0123456789abcdef`: give every replica the same seed'
                status: 409
                title: Conflict
    OtherVersion:
      description: The request has `If-Match`, and the file has another `ETag`
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          examples:
            precondition_failed:
              value:
                code: precondition_failed
                detail: this file's ETag is not one of those in If-Match
                status: 412
                title: Precondition Failed
    TooLarge:
      description: The body is over the limit
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          examples:
            body_too_large:
              value:
                code: body_too_large
                detail: the body, once decompressed, may be at most 67108864 bytes
                status: 413
                title: Payload Too Large
    TooSlow:
      description: The upload took too long
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          examples:
            upload_timeout:
              value:
                code: upload_timeout
                detail: the upload took over 30s
                status: 408
                title: Request Timeout
    Unauthorized:
      description: The service has a token, and this is not it
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          examples:
            unauthorized:
              value:
                code: unauthorized
                detail: 'send the token as `Authorization: Bearer TOKEN`'
                status: 401
                title: Unauthorized
    UnknownEncoding:
      description: The body, or a part of it, has an encoding other than gzip
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          examples:
            unknown_encoding:
              value:
                code: unknown_encoding
                detail: expected Content-Encoding gzip or identity, found `br`
                status: 415
                title: Unsupported Media Type
    UnknownTest:
      description: There is no such test
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          examples:
            unknown_test:
              value:
                code: unknown_test
                detail: no such test; /v1/tests lists them
                status: 404
                title: Not Found
    Unreadable:
      description: The body cannot be read, or the query is unknown
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
          examples:
            unexpected_end:
              value:
                code: unexpected_end
                detail: 'the input ends early: N = 7 promises 14 items and there are 13'
                line: 22
                status: 400
                title: Bad Request
            unexpected_token:
              value:
                code: unexpected_token
                detail: 'expected N, found `7C`: the line ends were lost; with curl, use --data-binary, not -d'
                line: 1
                status: 400
                title: Bad Request
  securitySchemes:
    token:
      type: http
      scheme: bearer
