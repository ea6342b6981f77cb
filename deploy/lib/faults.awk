# Draws faults.csv as an SVG chart: for each fault a bar for the whole job, with its stall inside.

BEGIN { FS = ","; LEFT = 150; WIDTH = 440; TOP = 66; STEP = 34 }

NR == 1 { for (i = 1; i <= NF; i++) column[$i] = i; next }

{
    name[++rows] = $column["fault"]
    job[rows] = $column["seconds"] + 0
    stall[rows] = $column["stall_seconds"] + 0
    if (job[rows] > longest) longest = job[rows]
}

function text(x, y, words, style) {
    printf "<text x='%.1f' y='%d' %s>%s</text>\n", x, y, style, words
}

function bar(y, seconds, colour) {
    printf "<rect x='%d' y='%d' width='%.1f' height='22' fill='%s'/>\n", LEFT, y, seconds * scale, colour
}

END {
    scale = longest > 0 ? WIDTH / longest : 0
    printf "<svg xmlns='http://www.w3.org/2000/svg' width='746' height='%d'", TOP + rows * STEP + 8
    print " font-family='sans-serif' font-size='13' fill='#1F2328'>"
    print "<rect width='100%' height='100%' fill='#FFFFFF'/>"
    text(16, 26, "The same job under each fault", "font-size='17'")
    text(16, 46, "Seconds from start to end; the stall is orange", "fill='#59636E'")
    for (row = 1; row <= rows; row++) {
        y = TOP + (row - 1) * STEP
        text(LEFT - 10, y + 16, name[row], "text-anchor='end'")
        bar(y, job[row], "#0072B2")
        bar(y, stall[row], "#E69F00")
        stalled = stall[row] > 0 ? sprintf(", %.1f stalled", stall[row]) : ""
        text(LEFT + job[row] * scale + 8, y + 16, sprintf("%.1f", job[row]) stalled)
    }
    print "</svg>"
}
