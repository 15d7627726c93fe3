% First-species counterpoint, note against note, after the composer ANTON of Boenn, Brain, De Vos and
% ffitch. The grid is a piano roll. Every rule is a flaw, so this one program composes, harmonises
% or completes what is pinned, and marks the faults in a piece that it is given.
#const parts = 2.      % to 4
#const beats = 16.
#const key = c.        % a letter, or one such as b_flat or f_sharp
#const mode = major.   % or minor

% ---- The scale ----

% A tone is (STEP,PITCH): its steps of the scale above the lowest tonic, and its number in MIDI.
tonic(c,0,48; c_sharp,0,49; d_flat,1,49; d,1,50; e_flat,2,51; e,2,52; f,3,53; f_sharp,3,54;
      g,-3,43; a_flat,-2,44; a,-2,45; b_flat,-1,46; b,-1,47).
degree(major,(0,0; 1,2; 2,4; 3,5; 4,7; 5,9; 6,11)).
degree(minor,(0,0; 1,2; 2,3; 3,5; 4,7; 5,8; 6,10; 6,11)).   % with the leading note too
tone((S,Root+12*(S/7)+Semitones)) :- S = 0..14+parts, degree(mode,(S\7,Semitones)), tonic(key,_,Root).
class((S,P),(P-Root)\12) :- tone((S,P)), tonic(key,_,Root).   % 0 for the tonic, 11 for the leading note
row((S,P),Y) :- tone((S,P)), Y = #count { Q : tone((_,Q)), Q >= P }.

% From the top down, with the steps that each can sing.
part(1,soprano,6,18).
part(2,alto,5,14) :- parts > 2.
part(3,tenor,3,12) :- parts > 3.
part(parts,bass,0,9).
beat(1..beats).

% ---- The design ----

{ sings(P,T,N) : tone(N) } 1 :- part(P,_,_,_), beat(T).
note(Name,T,Pitch) :- sings(P,T,(_,Pitch)), part(P,Name,_,_).

% Two neighbouring parts may share a note. The roll has no way to show any others that do.
tile((T,Y)) :- beat(T), row(_,Y).
doubles(P,T,N) :- sings(P,T,N), sings(P+1,T,N).
:- sings(P,T,N), sings(Q,T,N), Q > P+1.
sprite((T,Y),unison(A,B)) :- doubles(P,T,N), row(N,Y), part(P,A,_,_), part(P+1,B,_,_).
sprite((T,Y),A) :- sings(P,T,N), row(N,Y), part(P,A,_,_), not doubles(P,T,N), not doubles(P-1,T,N).

% fault(RULE,P,T) is marked on the note of part P at beat T.
flaw(Rule,(T,Y)) :- fault(Rule,P,T), sings(P,T,N), row(N,Y).
flaw(missing_note,join(Name," at beat ",T)) :- part(P,Name,_,_), beat(T), not sings(P,T,_).

% ---- Melody ----

% Part P comes to beat T by so many steps and semitones, upwards.
comes(P,T,S-R,M-L) :- sings(P,T-1,(R,L)), sings(P,T,(S,M)).
moves(P,T,Steps) :- comes(P,T,Steps,_).
heads(P,T,Steps/|Steps|) :- moves(P,T,Steps), Steps != 0.
leaps(P,T) :- moves(P,T,Steps), |Steps| > 1.

% A second, a third, a perfect fourth or fifth, an octave, and a minor sixth but only upwards.
singable(0,0; 5,8).
singable(Way*Steps,Way*Size) :- Way = (1;-1), (Steps,Size) = (1,1..2; 2,3..4; 3,5; 4,7; 7,12).

fault(out_of_range,P,T) :- sings(P,T,(S,_)), part(P,_,Low,_), S < Low.
fault(out_of_range,P,T) :- sings(P,T,(S,_)), part(P,_,_,High), S > High.
fault(awkward_leap,P,T) :- comes(P,T,Steps,Size), not singable(Steps,Size).
fault(unanswered_leap,P,T) :- moves(P,T,Steps), |Steps| > 2, T < beats,
                              not moves(P,T+1,-Steps/|Steps|).
fault(three_leaps,P,T) :- leaps(P,T), leaps(P,T-1), leaps(P,T-2).
fault(repeated_note,P,T) :- moves(P,T,0), P = 1.
fault(repeated_note,P,T) :- moves(P,T,0), parts = 2.
fault(repeated_note,P,T) :- moves(P,T,0), moves(P,T-1,0).
fault(see_saw,P,T) :- moves(P,T,Steps), moves(P,T-1,-Steps), moves(P,T-2,Steps), Steps != 0.
fault(leading_note,P,T) :- mode = minor, sings(P,T,N), class(N,11), T < beats, not moves(P,T+1,1).

% ---- Harmony ----

% Part P lies so many steps and semitones above a later part Q. An interval leaves the octaves out.
above(P,Q,T,S-R,M-L) :- sings(P,T,(S,M)), sings(Q,T,(R,L)), P < Q.
interval(P,Q,T,|Steps|\7,|Size|\12) :- above(P,Q,T,Steps,Size).
perfect(parallel_octaves,0,0; parallel_fifths,4,7).
imperfect(2,3..4; 5,8..9).
consonant(Q,Steps,Size) :- part(Q,_,_,_), perfect(_,Steps,Size).
consonant(Q,Steps,Size) :- part(Q,_,_,_), imperfect(Steps,Size).
consonant(1..parts-1,3,5..6; 1..parts-1,4,6).   % fourths and tritones, unless with the bass
is_perfect(P,Q,T,Rule) :- interval(P,Q,T,Steps,Size), perfect(Rule,Steps,Size).
is_imperfect(P,Q,T,Steps) :- interval(P,Q,T,Steps,Size), imperfect(Steps,Size).

fault(dissonance,P,T) :- interval(P,Q,T,Steps,Size), not consonant(Q,Steps,Size).
fault(crossed_parts,P,T) :- above(P,_,T,_,Size), Size < 0.
fault(wide_gap,P,T) :- above(P,P+1,T,Steps,_), Steps > 7, P+1 < parts.
fault(wide_gap,P,T) :- above(P,P+1,T,Steps,_), Steps > 14.
fault(unison,P,T) :- doubles(P,T,_), 1 < T, T < beats.
fault(Rule,P,T) :- is_perfect(P,Q,T,Rule), is_perfect(P,Q,T-1,Rule), heads(P,T,_).

% The outer parts must not move the same way into a fifth or an octave, or run together for long.
fault(hidden_parallel,1,T) :- is_perfect(1,parts,T,Rule), not is_perfect(1,parts,T-1,Rule),
                              heads(1,T,Way), heads(parts,T,Way), parts = 2.
fault(hidden_parallel,1,T) :- is_perfect(1,parts,T,Rule), not is_perfect(1,parts,T-1,Rule),
                              heads(1,T,Way), heads(parts,T,Way), leaps(1,T).
fault(long_run,1,T) :- is_imperfect(1,parts,T,Steps), is_imperfect(1,parts,U,Steps) : U = T-3..T-1.
fault(bare_chord,parts,T) :- parts > 2, T = 2..beats-1, not is_imperfect(_,parts,T,_).

% It opens and closes on the tonic chord. The close is by step, from the leading note in one part
% and from the second of the scale in another.
on(P,T,Class) :- sings(P,T,N), class(N,Class), T = (1;beats-1;beats).
closes(0; 7). closes(3..4) :- parts > 2.
fault(opening,parts,1) :- not on(parts,1,0).
fault(opening,P,1) :- on(P,1,Class), not closes(Class).
fault(missing_cadence,P,beats) :- on(P,beats,Class), not closes(Class).
fault(missing_cadence,P,beats) :- P = (1;parts), not on(P,beats,0).
resolves(Class) :- on(P,beats-1,Class), moves(P,beats,(1;-1)).
fault(missing_cadence,1,beats) :- Class = (2;11), not resolves(Class).

% ---- Looks ----

natural(0,"C",0; 1,"D",2; 2,"E",4; 3,"F",5; 4,"G",7; 5,"A",9; 6,"B",11).
sign(-2,"bb"; -1,"b"; 0,""; 1,"#"; 2,"x").
label(row(Y),join(Letter,Sign,Octave)) :-
    row((S,P),Y), tonic(key,First,_), White = 21+First+S, Octave = White/7,
    natural(White\7,Letter,Semitones), sign(P-12*(Octave+1)-Semitones,Sign).
label(column(T),T) :- beat(T).
glyph(soprano,"s"; alto,"a"; tenor,"t"; bass,"b"; floor,"·").
glyph(unison(A,B),P) :- part(P,A,_,_), part(P+1,B,_,_).
colour(soprano,yellow; alto,green; tenor,magenta; bass,cyan; floor,grey).

#show tile/1.
#show sprite/2.
#show note/3.
