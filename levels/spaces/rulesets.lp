% The rules of a small arcade game, after Variations Forever by Smith and Mateas. Each column is a
% colour of agent. The first rows say what each colour, and the obstacles, do to it in a collision.
#const colours = 3.   % 2 to 5
#const only = any.    % or the one way to win that there must be: escape, direct or push

% Mechanics, which 0 switches off.
#const obstacles = 1.
#const wrapping = 1.
#const bouncing = 1.
#const killing = 1.

paint(1,red; 2,green; 3,blue; 4,yellow; 5,purple).
agent(X,A) :- paint(X,A), X <= colours.
agent(A) :- agent(_,A).
hitter(Y,A) :- agent(Y,A).
hitter(colours+1,obstacle).

effect(none).
effect(bounce) :- bouncing != 0.
effect(kill) :- killing != 0.
motion(pacman; asteroids; rogue).
edges(open).
edges(wraps) :- wrapping != 0.
pattern(empty).
pattern(scattered; stripes; enclosure) :- obstacles != 0.

% ---- The design ----

1 { does(A,B,E) : effect(E) } 1 :- hitter(_,A), agent(B).
1 { moves(A,M) : motion(M) } 1 :- agent(A).
{ player(A) } :- agent(A).
{ goal(A,(prey;escape)) } 1 :- agent(A).   % kill all of A; or, in the player's column, escape
1 { arena(E) : edges(E) } 1.
1 { layout(P) : pattern(P) } 1.

line(moves,colours+2; player,colours+3; goal,colours+4; arena,colours+5; pattern,colours+6).
tile((1..colours,1..colours+6)).
sprite((X,Y),E) :- does(A,B,E), hitter(Y,A), agent(X,B).
sprite((X,Y),M) :- moves(A,M), agent(X,A), line(moves,Y).
sprite((X,Y),you) :- player(A), agent(X,A), line(player,Y).
sprite((X,Y),G) :- goal(A,G), agent(X,A), line(goal,Y).
sprite((1,Y),E) :- arena(E), line(arena,Y).
sprite((1,Y),P) :- layout(P), line(pattern,Y).

flaw(one_player,(1,Y)) :- line(player,Y), not 1 { player(A) } 1.
flaw(one_goal,(1,Y)) :- line(goal,Y), not 1 { goal(A,G) } 1.
flaw(one_goal,(X,Y)) :- line(goal,Y), agent(X,A), goal(A,escape), not player(A).
flaw(one_goal,(X,Y)) :- line(goal,Y), agent(X,A), goal(A,prey), player(A).

% ---- How it can be won ----

kills(A,B) :- does(A,B,kill), agent(A).
kills(obstacle,B) :- does(obstacle,B,kill), not layout(empty).
safe(A) :- agent(A), not kills(A,P) : player(P).

% An arena that wraps has no outside, and an enclosure keeps in whatever it has an effect on.
walled_in :- layout(enclosure), player(P), not does(obstacle,P,none).
way(escape) :- goal(P,escape), player(P), arena(open), not walled_in.

way(direct) :- goal(T,prey), player(P), P != T, kills(P,T), safe(T).

% The player can shove what bounces off them, and with that whatever bounces off it. A rogue keeps
% to its squares, and can't be shoved.
loose(A) :- agent(A), not player(A), not moves(A,rogue).
shoved(A) :- player(P), does(P,A,bounce), safe(A), loose(A).
shoved(B) :- shoved(A), does(A,B,bounce), not kills(B,A), loose(B).
push(T,K) :- goal(T,prey), shoved(T), kills(K,T), K != T, not player(K).
push(K,T) :- goal(T,prey), shoved(K), kills(K,T), K != T.
way(push) :- push(_,_).

flaw(winnable,(X,Y)) :- goal(A,_), agent(X,A), line(goal,Y), not way(_).
wanted(only) :- only != any.
flaw(only_way,join("it can't be won by ",W)) :- wanted(W), not way(W).
flaw(only_way,join("it can be won by ",W)) :- wanted(Other), way(W), W != Other.

% ---- Style ----

flaw(danger,(X,Y)) :- killing != 0, player(P), agent(X,P), line(player,Y),
                      not kills(A,P) : hitter(_,A), A != P.
flaw(no_idlers,(X,Y)) :- agent(X,A), line(moves,Y), killing+bouncing > 0,
                         does(A,B,none) : agent(B), B != A; does(B,A,none) : agent(B), B != A.
flaw(peace_at_home,(X,X)) :- agent(X,A), does(A,A,kill).
flaw(peace_at_home,(X,X)) :- agent(X,A), player(A), not does(A,A,none).
flaw(idle_obstacles,(X,colours+1)) :- layout(empty), agent(X,A), not does(obstacle,A,none).
flaw(idle_obstacles,(1,Y)) :- line(pattern,Y), not layout(empty), does(obstacle,A,none) : agent(A).

% ---- The words and the looks ----

manner(pacman,"Pac-Man."; asteroids,"a ship in Asteroids."; rogue,"the hero of a roguelike.").
say((1,0,0),"You are",join(P,","),"and move like",Manner) :- player(P), moves(P,M), manner(M,Manner).
say((1,X,0),"The",A,"ones move like",Manner) :- agent(X,A), not player(A), moves(A,M), manner(M,Manner).

scene(open,"is open at its edges,"; wraps,"wraps around,"; empty,"no obstacles.";
      scattered,"scattered obstacles."; stripes,"stripes of obstacles.";
      enclosure,"a closed wall all round.").
say((2,0,0),"The arena",Edges,"and has",Pattern) :- arena(E), layout(P), scene(E,Edges), scene(P,Pattern).

called(P,"you","You","") :- player(P).
called(A,A,join("A ",A," one"),"s") :- agent(A), not player(A).
called(obstacle,"an obstacle","An obstacle","s").
verb(kill,kill,""; bounce,knock," back").
say((3,Y,X),Subject,join(Verb,S),join(Object,After),"on touch.") :-
    does(A,B,E), A != B, verb(E,Verb,After), hitter(Y,A), agent(X,B),
    called(A,_,Subject,S), called(B,Object,_,_).
say((3,X,X),join("The ",A," ones"),Verb,join("each other",After),"on touch.") :-
    does(A,A,E), verb(E,Verb,After), agent(X,A), not player(A).

say((4,0,0),"Goal:","escape","from the","arena.") :- goal(_,escape).
say((4,0,0),"Goal:","kill all the",T,"ones.") :- goal(T,prey).
hint(escape,"Head for the edge.") :- not layout(enclosure).
hint(escape,"The wall can't hold you.") :- layout(enclosure).
hint(direct,"Run into them.").
hint(push,join("Shove ",A," into ",Other,".")) :- push(A,B), called(B,Other,_,_).
say((5,0,0),"Hint:",Hint) :- way(W), hint(W,Hint).

label(row(Y),join(A," hits")) :- hitter(Y,A).
label(row(Y),Line) :- line(Line,Y).
label(column(X),A) :- agent(X,A).
glyph(none,"-"; bounce,"b"; kill,"k"; pacman,"p"; asteroids,"a"; rogue,"r"; you,"Y"; prey,"X").
glyph(escape,"e"; open,"o"; wraps,"w"; empty,"0"; scattered,":"; stripes,"="; enclosure,"O").
glyph(floor,"·").
colour(none,grey; bounce,yellow; kill,red; you,cyan; prey,orange; escape,orange; floor,grey).
colour(M,green) :- motion(M).
colour((open;wraps;empty;scattered;stripes;enclosure),purple).

#show tile/1.
#show sprite/2.
#show say/3.
#show say/5.
