tile((1,1)). sprite((1,1),start).
tile((2,1)).
tile((3,1)).
tile((4,1)). sprite((4,1),wall).
tile((5,1)). sprite((5,1),wall).
tile((6,1)). sprite((6,1),wall).
tile((7,1)). sprite((7,1),wall).
tile((8,1)). sprite((8,1),wall).
tile((9,1)). sprite((9,1),wall).
tile((10,1)). sprite((10,1),wall).
tile((11,1)). sprite((11,1),wall).
tile((12,1)). sprite((12,1),wall).
tile((13,1)).
tile((14,1)).
tile((1,2)).
tile((2,2)).
tile((3,2)).
tile((4,2)). sprite((4,2),wall).
tile((5,2)). sprite((5,2),wall).
tile((6,2)). sprite((6,2),wall).
tile((7,2)). sprite((7,2),wall).
tile((8,2)). sprite((8,2),wall).
tile((9,2)). sprite((9,2),wall).
tile((10,2)). sprite((10,2),wall).
tile((11,2)). sprite((11,2),wall).
tile((12,2)). sprite((12,2),wall).
tile((13,2)).
tile((14,2)).
tile((1,3)).
tile((2,3)).
tile((3,3)).
tile((4,3)). sprite((4,3),trap).
tile((5,3)).
tile((6,3)).
tile((7,3)).
tile((8,3)). sprite((8,3),wall).
tile((9,3)). sprite((9,3),wall).
tile((10,3)). sprite((10,3),wall).
tile((11,3)). sprite((11,3),wall).
tile((12,3)). sprite((12,3),gem).
tile((13,3)).
tile((14,3)).
tile((1,4)).
tile((2,4)).
tile((3,4)).
tile((4,4)). sprite((4,4),east).
tile((5,4)).
tile((6,4)).
tile((7,4)).
tile((8,4)).
tile((9,4)). sprite((9,4),wall).
tile((10,4)). sprite((10,4),wall).
tile((11,4)). sprite((11,4),wall).
tile((12,4)). sprite((12,4),wall).
tile((13,4)).
tile((14,4)).
tile((1,5)).
tile((2,5)).
tile((3,5)).
tile((4,5)).
tile((5,5)).
tile((6,5)).
tile((7,5)). sprite((7,5),altar).
tile((8,5)).
tile((9,5)).
tile((10,5)). sprite((10,5),wall).
tile((11,5)). sprite((11,5),wall).
tile((12,5)). sprite((12,5),wall).
tile((13,5)).
tile((14,5)). sprite((14,5),trap).
tile((1,6)). sprite((1,6),wall).
tile((2,6)). sprite((2,6),wall).
tile((3,6)). sprite((3,6),wall).
tile((4,6)).
tile((5,6)).
tile((6,6)).
tile((7,6)).
tile((8,6)).
tile((9,6)).
tile((10,6)). sprite((10,6),door).
tile((11,6)). sprite((11,6),key).
tile((12,6)). sprite((12,6),door).
tile((13,6)).
tile((14,6)).
tile((1,7)). sprite((1,7),wall).
tile((2,7)). sprite((2,7),wall).
tile((3,7)). sprite((3,7),wall).
tile((4,7)).
tile((5,7)).
tile((6,7)).
tile((7,7)).
tile((8,7)). sprite((8,7),wall).
tile((9,7)). sprite((9,7),wall).
tile((10,7)). sprite((10,7),wall).
tile((11,7)). sprite((11,7),wall).
tile((12,7)). sprite((12,7),wall).
tile((13,7)). sprite((13,7),wall).
tile((14,7)).
tile((1,8)).
tile((2,8)).
tile((3,8)).
tile((4,8)).
tile((5,8)). sprite((5,8),wall).
tile((6,8)). sprite((6,8),wall).
tile((7,8)). sprite((7,8),wall).
tile((8,8)). sprite((8,8),wall).
tile((9,8)). sprite((9,8),wall).
tile((10,8)). sprite((10,8),wall).
tile((11,8)). sprite((11,8),wall).
tile((12,8)). sprite((12,8),wall).
tile((13,8)). sprite((13,8),wall).
tile((14,8)).
tile((1,9)).
tile((2,9)).
tile((3,9)).
tile((4,9)). sprite((4,9),wall).
tile((5,9)). sprite((5,9),wall).
tile((6,9)). sprite((6,9),wall).
tile((7,9)). sprite((7,9),wall).
tile((8,9)). sprite((8,9),wall).
tile((9,9)). sprite((9,9),wall).
tile((10,9)). sprite((10,9),wall).
tile((11,9)). sprite((11,9),wall).
tile((12,9)). sprite((12,9),wall).
tile((13,9)). sprite((13,9),wall).
tile((14,9)).
tile((1,10)). sprite((1,10),key).
tile((2,10)).
tile((3,10)).
tile((4,10)). sprite((4,10),wall).
tile((5,10)). sprite((5,10),wall).
tile((6,10)). sprite((6,10),wall).
tile((7,10)). sprite((7,10),wall).
tile((8,10)). sprite((8,10),wall).
tile((9,10)). sprite((9,10),wall).
tile((10,10)). sprite((10,10),wall).
tile((11,10)). sprite((11,10),wall).
tile((12,10)). sprite((12,10),wall).
tile((13,10)). sprite((13,10),wall).
tile((14,10)). sprite((14,10),exit).
