# Made-up tables as they come. Each model adds up what its table holds.

- name: headers with spaces, dots and units give names
  scenario:
    model:
      series:
        table: |
          t,Soil Temp (°C),Wind.Speed
          0,1,10
          2,3,10
      equations: {a: Soil_Temp + wind_speed}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 24, rel: 1.0e-9}

- name: an unknown name in a series lists the columns
  scenario:
    model:
      series:
        table: |
          t,Soil Temp (°C),rain
          0,1,0
          2,3,0
      equations: {a: heat}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {refused: ['heat', 'Soil_Temp, rain']}

- name: an unknown name in a pulse lists the columns
  scenario:
    model:
      equations: {a: 0}
      pulses:
      - set: {a: a + dose}
        table: |
          t,Eggs sent,cost
          1,5,2
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {refused: ['dose', 'Eggs_sent, cost']}

- name: twin headers are refused where they are read
  scenario:
    model:
      series:
        table: |
          t,v (low),v (high)
          0,1,2
          2,1,2
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {refused: ['v (low)', 'v (high)', 'columns']}

- name: twin headers that nothing reads do no harm
  scenario:
    start: "2023-12-31"
    model:
      series:
        table: |
          date,T (low),T (high),note,note,v
          2023-12-31,1,2,a,b,3
          2024-01-02,1,2,c,d,3
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 6, rel: 1.0e-9}
  - {warned: false}

- name: columns chooses between twins, and names the time
  scenario:
    model:
      series:
        table: |
          Tag,v (low),v (high)
          0,1,2
          2,1,4
        columns: {t: Tag, v: v (high)}
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 6, rel: 1.0e-9}

- name: columns names a header that is not there
  scenario:
    model:
      series:
        table: |
          t,v
          0,1
          2,1
        columns: {v: Heat}
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {refused: ['Heat', 't, v']}

- name: rows keeps the labelled rows
  scenario:
    model:
      equations: {a: 0}
      pulses:
      - set: {a: a + v}
        table: |
          t,site,year,v
          1,Hill,2023.0,1
          1,hill,2024.0,20
          1,Vale,2024.0,300
          1,Hill,2025.0,4000
        rows: {site: Hill, year: [2024, 2025]}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 4020, rel: 1.0e-9}

- name: rows names a label that is not there
  scenario:
    model:
      equations: {a: 0}
      pulses:
      - set: {a: a + v}
        table: |
          t,site,v
          1,Hill,1
          1,Vale,2
        rows: {site: Hil}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {refused: ['Hil', 'Hill, Vale']}

- name: rows warns of rows without a label
  scenario:
    model:
      equations: {a: 0}
      pulses:
      - set: {a: a + v}
        table: |
          t,site,v
          1,Hill,1
          1.5,,2
        rows: {site: Hill}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 1, rel: 1.0e-9}
  - {warned: ['site is empty']}

- name: a date in three columns
  scenario:
    start: "2023-12-31"
    model:
      series:
        table: |
          Year,Month,Day,T,v
          2023,12,31,5,1
          2024,01,02,7,3
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 4, rel: 1.0e-9}

- name: a year and a day of the year
  scenario:
    start: "2023-12-31"
    model:
      series:
        table: |
          YEAR,DOY,v
          2023,365,1
          2024,2,3
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 4, rel: 1.0e-9}

- name: a day that the year does not have
  scenario:
    start: "2023-12-31"
    model:
      series:
        table: |
          year,doy,v
          2023,365,1
          2023,366,3
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {refused: ['2023, 366 is no date']}

- name: hours tell the rows of a day apart
  scenario:
    start: "2023-12-31"
    model:
      series:
        table: |
          YEAR,MO,DY,HR,v
          2023,12,31,0,0
          2023,12,31,12,8
      equations: {a: v}
    initial: {a: 0}
    run: {until: 0.5}
  expect:
  - {at: final.a, value: 2, rel: 1.0e-9}

- name: a column of weeks is the time
  scenario:
    model:
      series:
        table: |
          Week,year,v
          0,2024,1
          2,2024,3
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 4, rel: 1.0e-9}

- name: weeks are not taken for days since a start
  scenario:
    start: "2023-12-31"
    model:
      series:
        table: |
          Week,v
          0,1
          2,3
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {refused: ['Week', 'days']}

- name: a year and a month are not one time
  scenario:
    model:
      series:
        table: |
          year,month,v
          2023,12,1
          2024,1,3
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {refused: ['just one', 'columns']}

- name: a capital T beside days could be a temperature
  scenario:
    model:
      series:
        table: |
          day,T,v
          0,0,1
          2,9,3
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {refused: ['T or in day']}

- name: a row of units is skipped
  scenario:
    model:
      series:
        table: |
          t,v,rain
          d,°C,mm
          0,1,0
          2,3,0
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 4, rel: 1.0e-9}

- name: thousands are read where a cell shows the marks
  scenario:
    model:
      equations: {a: 0}
      pulses:
      - set: {a: a + v}
        table: |
          t;v
          0,5;1.200
          1;3.000,5
          1,5;1 000
          1,75;1'000
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 6200.5, rel: 1.0e-9}

- name: a point among German dates could be for thousands
  scenario:
    start: "2023-12-31"
    model:
      equations: {a: 0}
      pulses:
      - set: {a: a + v}
        table: |
          date,v
          13.01.2024,40
          14.01.2024,1.200
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {refused: ['1.200', '1200']}

- name: a point is decimal where another cell shows it
  scenario:
    model:
      equations: {a: 0}
      pulses:
      - set: {a: a + v}
        table: |
          t;v
          0.5;1.200
          1;2
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 3.2, rel: 1.0e-9}

- name: a column that nothing reads may hold anything
  scenario:
    model:
      equations: {a: 0}
      pulses:
      - set: {a: a + v}
        table: |
          t;v;price;size
          1;2;1.200;3-5
          1;3;-999;8/5
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 5, rel: 1.0e-9}
  - {warned: false}

- name: a range is no amount
  scenario:
    start: "2023-12-31"
    model:
      equations: {a: 0}
      pulses:
      - set: {a: a + v}
        table: |
          t,v
          1,30-10
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {refused: ['30-10', 'row 2']}

- name: a day and a month is no amount
  scenario:
    start: "2023-12-31"
    model:
      equations: {a: 0}
      pulses:
      - set: {a: a + v}
        table: |
          t,v
          1,7/6
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {refused: ['7/6', 'row 2']}

- name: a number in brackets is no amount
  scenario:
    start: "2023-12-31"
    model:
      equations: {a: 0}
      pulses:
      - set: {a: a + v}
        table: |
          t,v
          1,(4)
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {refused: ['(4)', 'row 2']}

- name: a date is no amount
  scenario:
    start: "2023-12-31"
    model:
      equations: {a: 0}
      pulses:
      - set: {a: a + v}
        table: |
          t,v
          1,2024-01-05
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {refused: ['2024-01-05', 'row 2']}

- name: a fraction with spaces is arithmetic
  scenario:
    model:
      equations: {a: 0}
      pulses:
      - set: {a: a + v}
        table: |
          t,v
          1 / 2,7 / 8
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 0.875, rel: 1.0e-9}

- name: a code far outside its column is refused
  scenario:
    model:
      equations: {a: 0}
      pulses:
      - set: {a: a + v}
        table: |
          t,v
          0.5,2
          1,99.99
          1.5,3
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {refused: ['99.99', 'missing']}

- name: a code within reach of its column is a value
  scenario:
    model:
      series:
        table: |
          t,v
          0,70
          1,99.9
          2,80
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 174.9, rel: 1.0e-9}
  - {warned: false}

- name: an empty list says that no cell is a code
  scenario:
    model:
      equations: {a: 0}
      pulses:
      - set: {a: a + v}
        table: |
          t,v
          0.5,2
          1,9999
        missing: []
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 10001, rel: 1.0e-9}
  - {warned: false}

- name: a stated code is bridged like an empty cell
  scenario:
    model:
      series:
        table: |
          t,v
          0,1
          1,-99.0
          1.5,trace
          2,3
        missing: [-99, trace]
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 4, rel: 1.0e-9}
  - {warned: ['no value in 2']}

- name: a code that missing does not list gives a warning
  scenario:
    model:
      series:
        table: |
          t,v
          0,1
          1,-999
          2,1
        missing: [-99]
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: -998, rel: 1.0e-9}
  - {warned: ['-999', 'missing']}

- name: seven absent rows are bridged with a warning
  scenario:
    model:
      series:
        table: |
          t,v
          0,1
          1,1
          2,1
          10,1
          11,1
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 2, rel: 1.0e-9}
  - {warned: ['lacks 7', 'gaps']}

- name: eight absent rows are refused
  scenario:
    model:
      series:
        table: |
          t,v
          0,1
          1,1
          2,1
          11,1
          12,1
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {refused: ['hole of 8', 'gaps: bridge']}

- name: absent rows and empty cells make one hole
  scenario:
    model:
      series:
        table: |
          t,v
          0,1
          1,1
          2,NA
          3,
          4,
          10,1
          11,1
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {refused: ['hole of 8']}

- name: a long hole is bridged on request
  scenario:
    model:
      series:
        table: |
          t,v
          0,1
          1,1
          2,1
          50,1
          51,1
        gaps: bridge
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 2, rel: 1.0e-9}
  - {warned: false}

- name: the corners of a drawn curve have no holes
  scenario:
    model:
      series:
        table: |
          t,v
          0,1
          1,1
          2,1
          50,1
          300,1
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 2, rel: 1.0e-9}
  - {warned: false}

- name: only a series has gaps
  scenario:
    model:
      equations: {a: 0}
      pulses:
      - set: {a: a + v}
        table: |
          t,v
          1,1
        gaps: bridge
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {refused: ['gaps', 'series']}

- name: only a workbook has sheets
  scenario:
    model:
      series:
        table: |
          t,v
          0,1
          2,1
        sheet: Data
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {refused: ['sheet', 'workbook']}

- name: a sweep takes the keys of a table
  scenario:
    model: {parameters: {v: 1, w: 0}, equations: {a: v + w}}
    sweep:
      table: |
        site,Growth rate,w (per day)
        Hill,1,2
        Vale,3,4
      columns: {v: Growth rate}
      rows: {site: Vale}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 14, rel: 1.0e-9}

- name: a sweep reads a header with its unit
  scenario:
    model: {parameters: {v: 1, w: 0}, equations: {a: v + w}}
    sweep:
      table: |
        v (per day)
        3
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 6, rel: 1.0e-9}
  - {warned: false}

- name: a sweep refuses twin headers
  scenario:
    model: {parameters: {v: 1, w: 0}, equations: {a: v + w}}
    sweep:
      table: |
        v (mean),v (sd)
        3,1
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {refused: ['v (mean)', 'v (sd)']}

- name: the keys of a table need a table
  scenario:
    model: {equations: {a: 0}, pulses: [{times: [1], missing: [-9], set: {a: 1}}]}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {refused: [missing, goes with table]}

- name: a parameter called rows is swept beside a table
  scenario:
    model: {parameters: {v: 1, rows: 1}, equations: {a: v*rows}}
    sweep: {table: {v: [3]}, rows: [5]}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 30, rel: 1.0e-9}

- name: details of the station above, and notes below
  scenario:
    start: "2023-12-31"
    model:
      series:
        table: |
          latitude,longitude,zone
          48.1,11.6,GMT

          time,v
          2023-12-31T00:00,1
          2024-01-02T00:00,3

          Source: made up
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 4, rel: 1.0e-9}

- name: dates of eight digits under any header
  scenario:
    start: "2023-12-31"
    model:
      series:
        table: |
          Station;Messtag;v
          433;20231231;1
          433;20240102;3
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 4, rel: 1.0e-9}

- name: a hole among two readings a day is refused
  scenario:
    start: "2024-01-01"
    model:
      series:
        table: "t,v\n0,1\n0.25,1\n1,1\n1.25,1\n2,1\n2.25,1\n3,1\n3.25,1\n4,1\n4.25,1\n5,1\n5.25,1\n6,1\n6.25,1\n7,1\n7.25,1\n8,1\n8.25,1\n9,1\n9.25,1\n10,1\n10.25,1\n11,1\n11.25,1\n60,1\n60.25,1\n61,1\n61.25,1"
      equations: {a: v}
    initial: {a: 0}
    run: {until: 61}
  expect:
  - refused: [hole between t = 11.25, "gaps: bridge"]

- name: dates of eight digits under columns
  scenario:
    start: "2024-01-01"
    model:
      series:
        table: "Messtag,v\n20240101,1\n20240103,3"
        columns: {t: Messtag}
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 4, rel: 1.0e-9}

- name: dates of ten digits have an hour
  scenario:
    start: "2024-01-01"
    model:
      series:
        table: "Messtag,v\n2024010100,1\n2024010112,3"
      equations: {a: v}
    initial: {a: 0}
    run: {until: 0.5}
  expect:
  - {at: final.a, value: 1, rel: 1.0e-9}

- name: a column of minutes beside the hours
  scenario:
    start: "2024-01-01"
    model:
      series:
        table: "Year,Month,Day,Hour,Minute,v\n2024,1,1,0,0,0\n2024,1,1,0,30,96\n2024,1,1,6,0,0"
      equations: {a: v}
    initial: {a: 0}
    run: {until: 0.25}
  expect:
  - {at: final.a, value: 12, rel: 1.0e-9}

- name: the time of day under another header
  scenario:
    start: "2024-01-01"
    model:
      series:
        table: "Datum;Tid (UTC);v\n2024-01-01;00:00:00;1\n2024-01-01;12:00:00;3"
        columns: {time: Tid (UTC)}
      equations: {a: v}
    initial: {a: 0}
    run: {until: 0.5}
  expect:
  - {at: final.a, value: 1, rel: 1.0e-9}

- name: days of a month are not days since the start
  scenario:
    start: "2024-01-01"
    model:
      series:
        table: "Month,Day,v\n6,1,1\n6,8,1"
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - refused: [no year]

- name: days since the start may stand beside their month
  scenario:
    start: "2024-01-01"
    model:
      series:
        table: "Month,Day,v\n1,0,1\n2,40,1"
        columns: {t: Day}
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 2, rel: 1.0e-9}

- name: a row of units with a dash is skipped
  scenario:
    start: "2024-01-01"
    model:
      series:
        table: "t,share,v\n,-,mm\n0,1,1\n2,1,3"
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 4, rel: 1.0e-9}

- name: a comment that has the cells of a row gives a warning
  scenario:
    start: "2024-01-01"
    model:
      series:
        table: "id,t,v\na,0,1\n# 1,1,50\nc,2,3"
      equations: {a: v}
    initial: {a: 0}
    run: {until: 2}
  expect:
  - {at: final.a, value: 4, rel: 1.0e-9}
  - warned: [comments of 1 of its rows]
