% A story, after RoleModel by Chen, Smith, Jhala, Wardrip-Fruin and Mateas. Each row is a character:
% first a trait, then the events, and last whether the story makes them an aggressor, and a victim.
% In each event one character has the deed, and the one it is done to has its context.
#const cast = 3.   % to 6
#const events = 6.

% Any of DEED(WHO,WHOM), aggressor(WHO), victim(WHO), TRAIT(WHO) and dies(WHO), or a tuple of them:
%     --const 'require=kills(ada,ben)' --const 'forbid=aggressor(ada)'
#const require = nothing.
#const forbid = nothing.

roster(1,ada,"Ada"; 2,ben,"Ben"; 3,cleo,"Cleo"; 4,dan,"Dan"; 5,eve,"Eve"; 6,finn,"Finn").
character(Y,Who,Name) :- roster(Y,Who,Name), Y <= cast.
who(Who) :- character(_,Who,_).
time(1..events).

trait(gentle; timid; proud; fierce).
kindness(greets; arms; heals; forgives; mourns).
wrong(insults; threatens; attacks; kills).
harm(attacks; kills).
deed(D) :- kindness(D).
deed(D) :- wrong(D).
deed(disarms).
context(plainly; provoked; regretted).
role(1,aggressor; 2,victim).

% ---- The design ----

1 { is(A,Trait) : trait(Trait) } 1 :- who(A).
{ does(T,A,D) : who(A), deed(D) } 1 :- time(T).
{ undergoes(T,B,C) : who(B), context(C) } 1 :- time(T).
:- does(T,A,_), undergoes(T,A,_).
{ billed(A,Role) : role(_,Role) } :- who(A).

event(T,A,D,B) :- does(T,A,D), undergoes(T,B,_), A != B.
how(T,C) :- undergoes(T,_,C).

tile((1..events+3,Y)) :- character(Y,_,_).
sprite((1,Y),Trait) :- is(A,Trait), character(Y,A,_).
sprite((T+1,Y),D) :- does(T,A,D), character(Y,A,_).
sprite((T+1,Y),C) :- undergoes(T,B,C), character(Y,B,_).
sprite((events+1+I,Y),Role) :- billed(A,Role), role(I,Role), character(Y,A,_).

% ---- What holds as each event begins ----

holds(1,armed(A)) :- is(A,fierce).
holds(T+1,F) :- starts(T,F).
holds(T+1,F) :- holds(T,F), time(T), not ends(T,F).
starts(T,armed(B)) :- event(T,_,arms,B).
starts(T,armed(A)) :- event(T,A,disarms,_).
starts(T,hurt(B)) :- event(T,_,attacks,B).
starts(T,dead(B)) :- event(T,_,kills,B).
starts(T,grudge(B,A)) :- event(T,A,D,B), wrong(D).
starts(T,grudge(C,A)) :- event(T,A,kills,B), holds(T,friend(C,B)), C != A.
starts(T,friend(A,B); T,friend(B,A)) :- event(T,A,(greets;arms;heals),B).
ends(T,armed(B)) :- event(T,_,disarms,B).
ends(T,hurt(B)) :- event(T,_,heals,B).
ends(T,grudge(A,B)) :- event(T,A,forgives,B).
ends(T,friend(A,B); T,friend(B,A)) :- event(T,A,D,B), wrong(D).

% ---- What can happen ----

% fault(RULE,T) is marked on the deed of event T.
flaw(Rule,(T+1,Y)) :- fault(Rule,T), does(T,A,_), character(Y,A,_).
flaw(whole_events,join("event ",T," needs a deed and a context")) :- time(T), not event(T,_,_,_).

fault(the_dead_rest,T) :- does(T,A,_), holds(T,dead(A)).
fault(the_dead_rest,T) :- event(T,_,D,B), D != mourns, holds(T,dead(B)).

fault(possible,T) :- event(T,A,threatens,_), not holds(T,armed(A)).
fault(possible,T) :- event(T,A,kills,B), not holds(T,armed(A)), not holds(T,hurt(B)).
fault(possible,T) :- event(T,_,arms,B), holds(T,armed(B)).
fault(possible,T) :- event(T,_,disarms,B), not holds(T,armed(B)).
fault(possible,T) :- event(T,_,heals,B), not holds(T,hurt(B)).
fault(possible,T) :- event(T,_,mourns,B), not holds(T,dead(B)).

fault(motive,T) :- event(T,A,forgives,B), not holds(T,grudge(A,B)).
fault(motive,T) :- event(T,A,(greets;arms),B), holds(T,grudge(A,B)).
fault(motive,T) :- event(T,A,_,B), how(T,provoked), not holds(T,grudge(A,B)).
fault(motive,T) :- does(T,_,D), kindness(D), how(T,(provoked;regretted)).

never(gentle,(insults;threatens); timid,(threatens;attacks;disarms); proud,(forgives;arms);
      fierce,(heals;forgives;mourns)).
fault(in_character,T) :- does(T,A,D), is(A,Trait), never(Trait,D).
fault(in_character,T) :- does(T,A,D), is(A,(gentle;timid)), harm(D), not how(T,provoked).
fault(in_character,T) :- does(T,A,_), is(A,fierce), how(T,regretted).

% ---- Roles are not chosen: they follow from how the story goes ----

% An aggressor does harm with no excuse. A victim suffers harm that they did not provoke.
plays(A,aggressor) :- event(T,A,D,_), harm(D), how(T,plainly).
plays(B,victim) :- event(T,_,D,B), harm(D), not how(T,provoked).

% So pinning a role in the last two columns requires it, and pinning floor there forbids it.
flaw(roles,(events+1+I,Y)) :- role(I,Role), character(Y,A,_), billed(A,Role), not plays(A,Role).
flaw(roles,(events+1+I,Y)) :- role(I,Role), character(Y,A,_), plays(A,Role), not billed(A,Role).

% What the constants can speak of: statement(TERM,WHAT,WHO,WHOM).
statement(greets(A,B),greets,A,B; arms(A,B),arms,A,B; heals(A,B),heals,A,B;
          forgives(A,B),forgives,A,B; mourns(A,B),mourns,A,B; insults(A,B),insults,A,B;
          threatens(A,B),threatens,A,B; attacks(A,B),attacks,A,B; kills(A,B),kills,A,B;
          disarms(A,B),disarms,A,B; dies(B),kills,A,B) :- who(A), who(B), A != B.
statement(gentle(A),gentle,A,A; timid(A),timid,A,A; proud(A),proud,A,A; fierce(A),fierce,A,A;
          aggressor(A),aggressor,A,A; victim(A),victim,A,A) :- who(A).
happens(D,A,B) :- event(_,A,D,B).
true(F) :- statement(F,D,A,B), happens(D,A,B).
true(F) :- statement(F,Trait,A,A), is(A,Trait).
true(F) :- statement(F,Role,A,A), plays(A,Role).

asked(required,require; forbidden,forbid).
asked(How,(F;G)) :- asked(How,(F,G)).
asked(How,(F;G;H)) :- asked(How,(F,G,H)).
asked(How,(F;G;H;I)) :- asked(How,(F,G,H,I)).
several(F) :- asked(_,F), F = (_,_; _,_,_; _,_,_,_).
flaw(required,F) :- asked(required,F), statement(F,_,_,_), not true(F).
flaw(forbidden,F) :- asked(forbidden,F), true(F).
flaw(known_statements,F) :- asked(_,F), F != nothing, not several(F), not statement(F,_,_,_).

% ---- Style ----

in(T,A; T,B) :- event(T,A,_,B).
fault(no_repeats,T) :- event(T,A,D,B), event(U,A,D,B), U < T.
fault(no_repeats,T) :- does(T,_,D), does(T-1,_,D).
fault(no_repeats,T) :- does(T,A,_), how(T,regretted), does(U,A,_), how(U,regretted), U < T.
fault(thread,T) :- time(T), T > 1, not in(T,A) : in(T-1,A).
fault(slow_start,T) :- does(T,_,kills), T <= events/2.
fault(slow_start,T) :- event(T,A,greets,B), in(U,A), in(U,B), U < T.
flaw(whole_cast,(1,Y)) :- character(Y,A,_), not in(_,A).
flaw(drama,"nobody comes to harm") :- not happens(D,_,_) : harm(D).

% ---- The words and the looks ----

say((0,Y),Name,"is",join(Trait,".")) :- is(A,Trait), Trait != fierce, character(Y,A,Name).
say((0,Y),Name,"is","fierce, and armed.") :- is(A,fierce), character(Y,A,Name).
manner(plainly,"","."; provoked,"Provoked,","."; regretted,"",", and regrets it.").
say((T,0),Before,Doer,D,join(Other,After)) :-
    event(T,A,D,B), how(T,C), manner(C,Before,After), character(_,A,Doer), character(_,B,Other).
verdict(A,"both an aggressor and a victim.") :- plays(A,aggressor), plays(A,victim).
verdict(A,"an aggressor.") :- plays(A,aggressor), not plays(A,victim).
verdict(A,"a victim.") :- plays(A,victim), not plays(A,aggressor).
say((events+1,Y),Name,"is",Verdict) :- verdict(A,Verdict), character(Y,A,Name).

label(row(Y),Name) :- character(Y,_,Name).
label(column(T+1),T) :- time(T).
label(column(1),trait; column(events+2),role; column(events+3),role).
glyph(gentle,"N"; timid,"I"; proud,"P"; fierce,"F"; aggressor,"X"; victim,"V"; floor,"·").
glyph(greets,"g"; arms,"w"; heals,"h"; forgives,"f"; mourns,"m"; disarms,"d").
glyph(insults,"i"; threatens,"t"; attacks,"a"; kills,"k"; plainly,"o"; provoked,"p"; regretted,"r").
colour(Trait,purple) :- trait(Trait).
colour(D,green) :- kindness(D).
colour(D,red) :- wrong(D).
colour(C,cyan) :- context(C).
colour(disarms,yellow; aggressor,orange; victim,blue; floor,grey).

#show tile/1.
#show sprite/2.
#show say/4.
#show say/5.
