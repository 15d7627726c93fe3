% A chess maze, after Ashlock. Your piece must get from start to finish, and may never land on a
% square that is occupied or threatened. The other pieces stand still.
#const w = 8.
#const piece = knight.   % yours: king, queen, rook, bishop or knight
#const enemies = 5.
#const least = 7.        % the shortest solution takes from `least` to `most` moves
#const most = 12.

tile((1..w,1..w)).
kind(king; queen; rook; bishop; knight).

way((rook;queen;king),(1,0; -1,0; 0,1; 0,-1)).
way((bishop;queen;king),((1;-1),(1;-1))).
way(knight,((1;-1),(2;-2); (2;-2),(1;-1))).
slides(rook; bishop; queen).
step((X,Y),(DX,DY),(X+DX,Y+DY)) :- tile((X,Y)), way(_,(DX,DY)), tile((X+DX,Y+DY)).

% The design.
start((1,1)).
finish((w,w)).
{ sprite(C,K) : kind(K) } 1 :- tile(C), not start(C), not finish(C).
occupied(C) :- sprite(C,_).
flaw(enemy_count,(1,1)) :- #count { C : occupied(C) } != enemies.

% A threat runs on along its line until it meets a piece.
threat(D,W) :- sprite(C,K), way(K,W), step(C,W,D).
line(D,W) :- sprite(C,K), slides(K), way(K,W), step(C,W,D).
line(D,W) :- line(C,W), not occupied(C), step(C,W,D).
unsafe(C) :- threat(C,_).
unsafe(C) :- line(C,_).
unsafe(C) :- occupied(C).
flaw(safe_start,C) :- start(C), unsafe(C).

% at(C,T): your piece can be on C after T moves or fewer. It may slide over a threatened square.
at(C,0) :- start(C).
at(C,T+1) :- at(C,T), T < most.
passes(D,W,T+1) :- at(C,T), T < most, way(piece,W), step(C,W,D), not occupied(D).
passes(D,W,T) :- passes(C,W,T), slides(piece), step(C,W,D), not occupied(D).
at(C,T) :- passes(C,_,T), not unsafe(C).
flaw(too_long,C) :- finish(C), not at(C,most).
flaw(too_short,C) :- finish(C), at(C,least-1).

#show tile/1.
#show sprite/2.
#show start/1.
#show finish/1.
