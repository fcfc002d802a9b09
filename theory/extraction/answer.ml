type file = { name : string; contents : string }
type t = { status : int; line : string }

let answer status format = Printf.ksprintf (fun line -> { status; line }) format

let term file =
  try Term_file.read file.contents
  with Fault.Malformed message -> Fault.outside "%s: %s" file.name message

let guarded question =
  try question () with
  | Fault.Malformed message -> answer 1 "refused: format: %s" message
  | Fault.Outside message -> answer 2 "error: %s" message
  | Stack_overflow | Out_of_memory -> answer 2 "error: there is too little memory for this input"

let verify ~proof ~left ~right =
  guarded @@ fun () ->
  let m = term left in
  let n = term right in
  if Model.checker Primitive.signature (Proof_file.read proof.contents) m n then answer 0 "accepted"
  else answer 1 "refused: by the rules, this is no derivation for these two programs"

(* Fuel does not bound time, so a run also has this many seconds of the processor. *)
let seconds = 20.

let within_time body =
  let set it_value = ignore (Unix.setitimer Unix.ITIMER_VIRTUAL { it_interval = 0.; it_value }) in
  Sys.set_signal Sys.sigvtalrm (Signal_handle (fun _ -> raise (Primitive.Limit "out of time")));
  set seconds;
  Fun.protect body ~finally:(fun () -> set 0.)

let outcome ~fuel m =
  match Model.run Primitive.signature Primitive.operations fuel m with
  | Returns (v, steps) ->
    let shown = Show.observation (Model.observe Primitive.signature v) in
    answer 0 "value, steps %d: %s" (Primitive.count steps) shown
  | Fails steps -> answer 0 "error, steps %d" (Primitive.count steps)
  | OutOfFuel -> answer 0 "fuel"
  | Stuck -> answer 2 "error: the program is stuck, so it is not well typed"

let run ~fuel file =
  guarded @@ fun () ->
  let m = term file in
  try within_time (fun () -> outcome ~fuel m) with
  | Primitive.Limit which -> answer 0 "limit: %s" which
  | Stack_overflow | Out_of_memory -> answer 0 "limit: out of memory"
